// Gets a graph into the page: pasted, from a file, an earlier drawing, or an example.

import { describe } from "./browsing.js";
import { button, byId, html, isTyping, onClick, showText, typed } from "./dom.js";
import { listEarlier } from "./earlier.js";
import { EXAMPLES } from "./examples.js";
import { askOnce } from "./server.js";
import { explain, sentence, tell } from "./words.js";

/** @import { Contents } from "./browsing.js" */
/** @import { Sheet } from "./sheet.js" */

/** @typedef {{format?: string, encoding?: string}} Reading */

/**
 * For a file that has no certain reading, from files.py.
 * @typedef {{doubt: string, offers: (Reading & {title: string})[]}} Choice
 */

const MOST_MEGABYTES = 5; // In base 64, that still fits into a request.

export class Opener {
  #dialog = typed("open-dialog", HTMLDialogElement);
  #pasted = typed("pasted", HTMLTextAreaElement);
  #reading = new AbortController();

  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.sheet = sheet;
    const picker = typed("file", HTMLInputElement);
    onClick("open", () => this.#showDialog());
    onClick("read-pasted", () => this.#read(this.#pasted.value));
    onClick("choose-file", () => picker.click());
    picker.addEventListener("change", () => {
      this.#read(picker.files?.[0]);
      picker.value = ""; // so that the same file can be chosen again
    });
    this.#pasted.addEventListener("input", () => this.#offer("", []));
    // The event `close` comes a moment later, when the graph may be there already.
    this.#dialog.addEventListener("cancel", () => this.#stopReading());
    this.#dialog.querySelector(".close")?.addEventListener("click", () => this.#stopReading());
    document.addEventListener("paste", (event) => {
      if (isTyping()) return;
      event.preventDefault(); // or the text would also land in the dialog that opens
      this.#read(event.clipboardData?.files[0] ?? event.clipboardData?.getData("text"));
    });
    document.addEventListener("dragover", (event) => event.preventDefault());
    document.addEventListener("drop", (event) => {
      event.preventDefault();
      this.#read(event.dataTransfer?.files[0]);
    });
    for (const { title, note, drawing, question } of EXAMPLES) {
      const open = () => this.#finish(() => sheet.open(drawing, { question, isSpare: true }));
      byId("examples").append(button(open, title, html("small", note)));
    }
  }

  #showDialog() {
    this.#offer("", []);
    if (this.#dialog.open) return;
    listEarlier(this.sheet.history.drawing, (kept) => this.#finish(() => this.sheet.resume(kept)));
    this.#dialog.showModal();
  }

  #stopReading() {
    this.#reading.abort();
    showText("reading", "");
  }

  /** @param {() => void} open */
  #finish(open) {
    this.#stopReading();
    this.#dialog.close();
    this.sheet.browser.close();
    tell("");
    open();
  }

  /**
   * @param {string} text
   * @param {HTMLButtonElement[]} buttons
   */
  #offer(text, buttons) {
    this.#stopReading();
    showText("open-error", text);
    byId("readings").replaceChildren(...buttons);
    buttons[0]?.focus();
  }

  /**
   * It is read in the dialog, so that Cancel can stop it.
   * @param {File | string | undefined} given
   * @param {Reading} [reading]
   */
  async #read(given, reading) {
    if (!given) return;
    const isText = typeof given === "string";
    const isAskedFor = this.#dialog.open;
    if (isText) this.#pasted.value = given;
    this.#showDialog();
    showText("reading", "Reading…");
    const { signal } = (this.#reading = new AbortController());
    try {
      const found = await read(isText ? new File([given], "pasted text") : given, reading, signal);
      if ("doubt" in found) {
        const offers = found.offers.map(({ title, ...how }) =>
          button(() => this.#read(given, how), `Read it as ${title}`),
        );
        this.#offer(sentence(found.doubt), offers);
        return;
      }
      const open = () => this.#finish(() => this.sheet.browser.open(found));
      // Any two words are an edge list, and the clipboard may hold anything.
      const mayBeMistake = isAskedFor ? isTrivial(found) : this.sheet.holdsWork || isTrivial(found);
      if (isText && !reading && mayBeMistake) {
        this.#offer("", [button(open, "Open this graph", html("small", describe(found.first)))]);
      } else {
        open();
      }
    } catch (error) {
      if (!signal.aborted) this.#offer(explain(error), []);
    }
  }
}

/**
 * Whether it is one graph in which no two edges meet.
 * @param {Contents} contents
 */
function isTrivial({ items, first }) {
  const ends = first.drawing.edges.flat();
  return items.length === 1 && new Set(ends).size === ends.length;
}

/**
 * The bytes go as they are, since a file may be binary, packed, or in any encoding.
 * @param {File} file
 * @param {Reading | undefined} reading
 * @param {AbortSignal} signal
 * @returns {Promise<Contents | Choice>}
 */
async function read(file, reading, signal) {
  if (file.size > MOST_MEGABYTES * 1e6) {
    throw new Error(`${file.name}: the page opens at most ${MOST_MEGABYTES} MB`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return askOnce("read", { name: file.name, base64, ...reading }, signal);
}
