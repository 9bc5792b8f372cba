// Keeps drawings in the browser, so that none is lost with a reload, a tab or the server.
//
// The *shelf*, in localStorage, has a key for each drawing. A tab writes only to a key that still
// holds the drawing that it has last seen there. Otherwise another tab has gone on with it, and this
// one takes a new key. Each tab also keeps its own state in sessionStorage, for a reload.

import { isSame } from "./drawing.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Find } from "./finds.js" */

/**
 * @typedef {object} Work
 * @property {Drawing[]} steps to undo and redo
 * @property {number} now the index of the current one
 * @property {string | null} question the name of the chosen cell
 * @property {Find[]} finds
 * @property {boolean} isSpare whether it is empty or can be had again, like an example
 */

/**
 * `id` ends its key on the shelf, `run` tells the runs of the server apart, and `changed` is the
 * time of its last edit. Format 1 had only `run`, `steps` without closed corners, `now` and
 * `question`, and one key for all tabs.
 * @typedef {Work & {format: 2, id: string, run: string, changed: number}} Kept
 */

const KEY = "cubaug-sketch";
const SHELF = `${KEY}/`;
const STEPS_EACH_WAY = 20;
const VERTICES_EACH_WAY = 4000; // in all these steps, since each edit writes them anew

export class Keeper {
  #id = newId();
  #changed = Date.now();
  /** @type {Drawing | null} the one that this tab has last seen under its key */
  #shelved = null;

  /**
   * @param {string} run
   * @param {() => void} onTakenOver hears when another tab has changed this one's key
   */
  constructor(run, onTakenOver) {
    this.run = run;
    window.addEventListener("storage", ({ key }) => {
      if (key === SHELF + this.#id && !this.#hasKey()) onTakenOver();
    });
  }

  /**
   * What is kept from now on continues this one; or without it, starts another.
   * @param {Kept} [kept]
   */
  turnTo(kept) {
    this.#id = kept?.id ?? newId();
    this.#changed = kept?.changed ?? Date.now();
    this.#shelved = kept ? current(kept) : null;
  }

  #hasKey() {
    const kept = read("localStorage", SHELF + this.#id);
    return kept && this.#shelved && isSame(current(kept), this.#shelved);
  }

  /**
   * Returns whether it is on the shelf. If room is short, only steps to undo are given up.
   * @param {Work} work
   */
  keep(work) {
    if (!this.#hasKey()) this.#id = newId();
    if (this.#shelved && !isSame(this.#shelved, current(work))) this.#changed = Date.now();
    /** @type {Kept} */
    const kept = { format: 2, id: this.#id, run: this.run, changed: this.#changed, ...work };
    const largest = Math.max(
      ...near(kept, STEPS_EACH_WAY).steps.map(({ labels }) => labels.length),
    );
    const reach = Math.min(STEPS_EACH_WAY, Math.ceil(VERTICES_EACH_WAY / largest));
    const [whole, bare] = [near(kept, reach), near(kept, 0)];
    if (!write("sessionStorage", KEY, whole)) write("sessionStorage", KEY, bare);
    if (work.isSpare) {
      this.turnTo(); // It is not shelved, and takes no drawing's place there.
      return true;
    }
    if (!shelve(whole) && !shelve(bare)) {
      for (const other of shelf()) shelve(near(other, 0));
      if (!shelve(bare) && !shelve({ ...bare, finds: [] })) return false;
    }
    this.#shelved = current(work);
    return true;
  }
}

function newId() {
  return /** @type {string} */ (crypto.randomUUID());
}

/** @param {{steps: Drawing[], now: number}} history */
export function current({ steps, now }) {
  return steps[now];
}

/**
 * With only so many steps to undo, and to redo.
 * @param {Kept} kept
 * @param {number} reach
 */
function near(kept, reach) {
  const first = Math.max(0, kept.now - reach);
  return { ...kept, steps: kept.steps.slice(first, kept.now + reach + 1), now: kept.now - first };
}

/** What this tab had before it was reloaded. */
export function recall() {
  return read("sessionStorage", KEY);
}

/** All that is kept, the last changed first. What was kept in format 1 is moved there. */
export function shelf() {
  try {
    const old = read("localStorage", KEY);
    if (old && shelve(old)) localStorage.removeItem(KEY);
    const keys = Object.keys(localStorage).filter((key) => key === KEY || key.startsWith(SHELF));
    const all = keys.flatMap((key) => read("localStorage", key) ?? []);
    return all.sort((s, t) => t.changed - s.changed);
  } catch {
    return []; // The browser forbids storage.
  }
}

/** @param {Kept} kept */
export function shelve(kept) {
  return write("localStorage", SHELF + kept.id, kept);
}

/** @param {Kept} kept */
export function discard(kept) {
  localStorage.removeItem(SHELF + kept.id);
}

/**
 * @param {"sessionStorage" | "localStorage"} place
 * @param {string} key
 * @param {Kept} kept
 */
function write(place, key, kept) {
  try {
    window[place].setItem(key, JSON.stringify(kept));
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {"sessionStorage" | "localStorage"} place
 * @param {string} key
 * @returns {Kept | null}
 */
function read(place, key) {
  try {
    let kept = JSON.parse(window[place].getItem(key) ?? "null");
    if (kept?.format === 1) {
      const steps = kept.steps.map((/** @type {object} */ step) => ({ ...step, closed: [] }));
      kept = {
        ...kept,
        format: 2,
        id: newId(),
        changed: Date.now(),
        steps,
        finds: [],
        isSpare: false,
      };
    }
    if (kept?.format === 2 && kept.steps.every(isDrawing) && current(kept)) return kept;
  } catch {
    // The browser forbids storage, or what it holds is not ours.
  }
  return null;
}

/** @param {Drawing} value */
function isDrawing({ labels, positions, edges, bends, closed }) {
  const hasVertices = [...edges.flat(), ...closed.map(([v]) => v)].every((v) => positions[v]);
  return hasVertices && labels.length === positions.length && edges.length === bends.length;
}
