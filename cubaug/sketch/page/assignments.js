// The good assignments of the chosen fixed question: their number, each in turn, and what is forced.

import { close, isClosed, nextCorner } from "./corners.js";
import { button, byId, onClick, typed } from "./dom.js";
import { asGraph } from "./drawing.js";
import { ask } from "./server.js";
import { counted, explain } from "./words.js";

/** @import { Corner, Drawing } from "./drawing.js" */
/** @import { Selection } from "./selection.js" */
/** @import { Cell } from "./table.js" */

/** @typedef {{corner: Corner, look: "forced" | "taken" | "refuted"}} Arrow */

/**
 * From jobs.py, part by part. What was not found in time is null.
 * @typedef {{free?: number[], forced?: Corner[] | null, count?: string | null}} Overview
 */

const MOST_NAMES = 20; // of forced stubs. The others are asked about by their arrows.

/**
 * The numbers of some vertices after an edit. They keep their names, unless it only renames.
 * @param {Drawing} before
 * @param {number[]} vertices
 * @param {Drawing} after
 */
function sameVertices(before, vertices, after) {
  if (before.positions === after.positions) return vertices;
  const names = new Set(vertices.map((v) => before.labels[v]));
  return [...after.labels.keys()].filter((v) => names.has(after.labels[v]));
}

export class Assignments {
  /** Whether the user wants them in the place of one H. */
  isWanted = false;
  /** @type {{drawing: Drawing, vertices: number[]} | null} the only ones that are looked at */
  #terminals = null;
  /** @type {{drawing: Drawing, cell: Cell} | null} what they are shown for */
  #subject = null;
  #asking = new AbortController();
  /** @type {Overview} */
  #overview = {};
  /** @type {Corner[][]} */
  #listed = [];
  /** @type {"partial" | "coming" | "complete"} */
  #list = "partial";
  /** That of the assignment that is shown, from 1; or 0 for what all have in common. */
  #number = 0;
  /** @type {Corner | null} the forced one whose argument is shown */
  #doubted = null;
  #failure = "";
  /** @type {Drawing | null} with the corners closed that leave the one that is shown, or refute it */
  narrowed = null;

  /**
   * @param {Selection} selection
   * @param {() => void} onChange
   */
  constructor(selection, onChange) {
    this.selection = selection;
    this.onChange = onChange;
    onClick("previous-assignment", () => this.#step(-1));
    onClick("next-assignment", () => this.#step(1));
    onClick("terminals", () => {
      const { vertices, history } = selection;
      this.#terminals = vertices.length ? { drawing: history.drawing, vertices } : null;
      selection.select([]);
      this.#turnTo(this.#subject);
      onChange();
    });
  }

  get isShown() {
    return this.#subject !== null;
  }

  /** Another graph has other terminals. */
  lookAtAll() {
    this.#terminals = null;
  }

  /**
   * Drops at once what belongs to another drawing or cell.
   * @param {Drawing} drawing
   * @param {boolean} isSettled
   * @param {Cell | null} cell
   */
  follow(drawing, isSettled, cell) {
    if (this.#terminals && drawing !== this.#terminals.drawing) {
      const vertices = sameVertices(this.#terminals.drawing, this.#terminals.vertices, drawing);
      this.#terminals = vertices.length ? { drawing, vertices } : null;
    }
    const isDue = this.isWanted && isSettled && cell?.question.fixed && cell.verdict === "yes";
    if (!isDue) this.#turnTo(null);
    else if (drawing !== this.#subject?.drawing || cell !== this.#subject.cell)
      this.#turnTo({ drawing, cell });
  }

  /** @param {{drawing: Drawing, cell: Cell} | null} subject */
  #turnTo(subject) {
    this.#asking.abort();
    this.#asking = new AbortController();
    this.#subject = subject;
    [this.#overview, this.#listed, this.#list] = [{}, [], "partial"];
    [this.#number, this.#doubted, this.narrowed, this.#failure] = [0, null, null, ""];
    this.#showForced();
    this.#fetch("overview", {}, (part) => {
      Object.assign(this.#overview, part);
      if ("forced" in part) this.#showForced();
    });
  }

  /**
   * @param {string} job
   * @param {object} more for the request
   * @param {(result: any) => void} take
   */
  async #fetch(job, more, take) {
    if (!this.#subject) return;
    const { drawing, cell } = this.#subject;
    const { signal } = this.#asking;
    const at = this.#terminals?.vertices;
    const request = { graph: asGraph(drawing), question: cell.question, at, ...more };
    try {
      for await (const result of ask(job, request, signal)) {
        if (signal.aborted) return;
        take(result);
        this.onChange();
      }
    } catch (error) {
      if (signal.aborted) return;
      this.#failure = explain(error);
      this.onChange();
    }
  }

  /** @param {number} by */
  #step(by) {
    this.#doubted = null;
    this.#number += by;
    this.#narrow();
    this.#listMore();
    this.onChange();
  }

  #listMore() {
    if (this.#number <= this.#listed.length || this.#list !== "partial") return;
    this.#list = "coming";
    this.#fetch("assignments", { skip: this.#listed.length }, ({ corners, isComplete }) => {
      if (corners) this.#listed.push(corners);
      else this.#list = isComplete ? "complete" : "partial";
      if (isComplete) this.#number = Math.min(this.#number, this.#listed.length);
      if (!this.narrowed) this.#narrow();
      this.#listMore();
    });
  }

  /**
   * Shows why the stub at a vertex is forced, or hides that again. Returns whether it is forced.
   * @param {number} vertex
   */
  doubt(vertex) {
    const corner = this.#overview.forced?.find(([v]) => v === vertex);
    if (!corner) return false;
    [this.#doubted, this.#number] = [corner === this.#doubted ? null : corner, 0];
    this.#narrow();
    this.onChange();
    return true;
  }

  /** To ask for an assignment is to close the other corners. A forced one cannot be closed. */
  #narrow() {
    if (!this.#subject) return;
    const { drawing } = this.#subject;
    const others = this.#listed[this.#number - 1]?.map((corner) => nextCorner(drawing, corner));
    const closing = this.#doubted ? [this.#doubted] : others;
    this.narrowed = closing ? close(drawing, closing) : null;
  }

  /** The words that lead to the H of one assignment, or to the argument for a forced stub. */
  get supposition() {
    if (!this.#doubted || !this.#subject)
      return this.narrowed ? "Only an H with this assignment counts." : "";
    const name = this.#subject.drawing.labels[this.#doubted[0]];
    return `Suppose that the edge at ${name} cannot follow its arrow, so that this corner is closed.`;
  }

  /** @returns {Arrow[]} */
  get arrows() {
    const forced = new Set(this.#overview.forced?.map(String));
    const corners = this.#listed[this.#number - 1] ?? this.#overview.forced ?? [];
    if (this.#doubted) return [{ corner: this.#doubted, look: "refuted" }];
    return corners.map((corner) => ({
      corner,
      look: forced.has(`${corner}`) ? "forced" : "taken",
    }));
  }

  /** The vertices whose corners are counted, if they are not all the free ones. */
  get terminals() {
    return (this.#terminals && this.#overview.free) ?? [];
  }

  #showForced() {
    const { forced, free } = this.#overview;
    const line = byId("forced");
    if (!this.#subject || !forced) {
      line.replaceChildren(forced === null ? "The time ran out in seeking what is forced." : "");
      return;
    }
    const { drawing } = this.#subject;
    // That an edge avoids a closed corner needs no argument.
    const news = forced.filter((corner) => !isClosed(drawing, nextCorner(drawing, corner)));
    const buttons = news.slice(0, MOST_NAMES).map(([v]) => {
      const asker = button(() => this.doubt(v), `${drawing.labels[v]}`);
      return Object.assign(asker, { value: `${v}` });
    });
    const nothing = forced.length ? "Only the closed corners force an edge." : "No edge is forced.";
    const lead = news.length ? "Blue arrows are forced. Ask why: " : free?.length ? nothing : "";
    line.replaceChildren(
      lead,
      ...buttons,
      news.length > MOST_NAMES ? " … or with Move, click an arrow." : "",
    );
  }

  show() {
    byId("assignments").hidden = !this.#subject;
    const { count } = this.#overview;
    const isLast =
      `${this.#number}` === count ||
      (this.#list === "complete" && this.#number >= this.#listed.length);
    const isComing = this.#number > this.#listed.length;
    byId("count").textContent = this.#failure || this.#countInWords();
    byId("assignment-number").textContent = this.#number
      ? `Number ${this.#number}${isComing ? "…" : ""}`
      : "All of them";
    typed("previous-assignment", HTMLButtonElement).disabled = !this.#number;
    typed("next-assignment", HTMLButtonElement).disabled = isLast;
    const isNarrowing = this.selection.vertices.length > 0 || !this.#terminals;
    Object.assign(byId("terminals"), {
      textContent: isNarrowing ? "Selected only" : "All vertices",
      title: isNarrowing ? "Select some vertices, such as the terminals of a gadget" : "",
      disabled: !this.selection.vertices.length && !this.#terminals,
    });
    for (const asker of byId("forced").querySelectorAll("button")) {
      asker.setAttribute("aria-pressed", `${asker.value === `${this.#doubted?.[0]}`}`);
    }
  }

  #countInWords() {
    const { free, count } = this.#overview;
    if (!free || count === undefined) return "Counting the good assignments…";
    if (count === null) return "The time ran out in counting the good assignments.";
    const where = this.#terminals ? " of those chosen" : "";
    if (!free.length) return `No vertex${where} has a choice between two faces.`;
    const number = BigInt(count).toLocaleString("en");
    const vertices = counted(free.length, this.#terminals ? "chosen vertex" : "free vertex");
    return `${number} good assignment${count === "1" ? "" : "s"} at ${vertices}.`;
  }
}
