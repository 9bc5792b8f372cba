// The table of verdicts. An edit empties each cell that it may change, before anything is asked.

import { byId, html, showText, typed } from "./dom.js";
import { asGraph } from "./drawing.js";
import { ask, StoppedError } from "./server.js";
import { counted, explain, sentence } from "./words.js";

/** @import { Drawing } from "./drawing.js" */

/** @typedef {{k: number, fixed: boolean, induced: boolean}} Question */

/**
 * A fixed question about a drawing that is not plane has "none", or "nonplanar" if no drawing of
 * its graph is. "failed" is for no reply.
 * @typedef {"pending" | "yes" | "no" | "unknown" | "none" | "nonplanar" | "failed"} Verdict
 */

/** @typedef {{question: Question, button: HTMLButtonElement, verdict: Verdict, why: string}} Cell */

const ROWS = [
  { k: 1, induced: false, title: "connected", meaning: "k = 1" },
  { k: 2, induced: false, title: "2-connected", meaning: "k = 2" },
  { k: 3, induced: false, title: "3-connected", meaning: "k = 3" },
  {
    k: 3,
    induced: true,
    title: "… with G induced",
    meaning: "k = 3, and no new edge joins two vertices of G",
  },
];
const SIGNS = {
  pending: "…",
  yes: "yes",
  no: "no",
  unknown: "unknown",
  none: "–",
  nonplanar: "–",
  failed: "?",
};
const PAUSE_IN_DRAG = 80; // milliseconds for which the hand must rest before the server is asked
const PAUSE_WHILE_STOPPED = 2000; // before it is tried again

/** @param {Question} question */
export function nameOf({ k, fixed, induced }) {
  return `k${k}${fixed ? "-fixed" : ""}${induced ? "-induced" : ""}`;
}

export class Table {
  /** @type {Map<string, Cell>} by the names of their questions */
  cells = new Map();
  /** @type {Cell | null} */
  chosen = null;
  /** @type {Drawing | null} */
  #drawing = null;
  #asking = new AbortController();
  #timer = 0;
  failure = "";

  /**
   * @param {() => void} onChange hears of each new verdict
   * @param {() => void} onChoice
   */
  constructor(onChange, onChoice) {
    this.onChange = onChange;
    this.onChoice = onChoice;
    for (const { k, induced, title, meaning } of ROWS) {
      const head = Object.assign(html("th", title), { scope: "row", title: meaning });
      const buttons = [true, false].map((fixed) => this.#addCell({ k, fixed, induced }));
      const row = html("tr", head, ...buttons.map((button) => html("td", button)));
      typed("verdicts", HTMLTableElement).tBodies[0].append(row);
    }
  }

  /** @param {Question} question */
  #addCell(question) {
    const button = Object.assign(html("button"), { id: nameOf(question) });
    /** @type {Cell} */
    const cell = { question, button, verdict: "pending", why: "" };
    this.cells.set(button.id, cell);
    button.addEventListener("click", () => this.choose(cell === this.chosen ? null : button.id));
    return button;
  }

  /** @param {string | null} name */
  choose(name) {
    this.chosen = this.cells.get(name ?? "") ?? null;
    this.#show();
    this.onChoice();
  }

  /**
   * @param {Drawing} drawing
   * @param {boolean} isSettled
   */
  follow(drawing, isSettled) {
    const isSameGraph =
      drawing.edges === this.#drawing?.edges && drawing.labels === this.#drawing.labels;
    this.#drawing = drawing;
    this.#asking.abort();
    clearTimeout(this.#timer);
    for (const cell of this.cells.values()) {
      if (cell.question.fixed || !isSameGraph) Object.assign(cell, { verdict: "pending", why: "" });
    }
    this.#show();
    if (isSettled) this.#fill(drawing);
    else this.#timer = setTimeout(() => this.#fill(drawing), PAUSE_IN_DRAG);
  }

  /** @param {Drawing} drawing */
  async #fill(drawing) {
    const { signal } = (this.#asking = new AbortController());
    const open = [...this.cells.values()].filter(({ verdict }) =>
      ["pending", "failed"].includes(verdict),
    );
    const request = { graph: asGraph(drawing), questions: open.map((cell) => cell.question) };
    try {
      for await (const { question, verdict, why } of ask("verdicts", request, signal)) {
        if (signal.aborted) return;
        Object.assign(this.cells.get(nameOf(question)) ?? {}, { verdict, why });
        this.failure = "";
        this.#show();
      }
    } catch (error) {
      if (signal.aborted) return;
      for (const cell of open) if (cell.verdict === "pending") cell.verdict = "failed";
      this.failure = explain(error);
      // Only so does the page learn that the server was started anew.
      if (error instanceof StoppedError) {
        this.#timer = setTimeout(() => this.#fill(drawing), PAUSE_WHILE_STOPPED);
      }
      this.#show();
    }
  }

  #show() {
    for (const cell of this.cells.values()) {
      const { button, verdict, why } = cell;
      button.textContent = SIGNS[verdict];
      button.dataset.verdict = verdict;
      button.title = why && sentence(why);
      button.setAttribute("aria-pressed", `${cell === this.chosen}`);
    }
    if (this.#drawing) {
      const { labels, edges, closed } = this.#drawing;
      byId("size").textContent =
        `${counted(labels.length, "vertex")}, ${counted(edges.length, "edge")}`;
      const corners = counted(closed.length, "corner");
      showText("with-closed", closed.length ? `${corners} closed` : "");
      showText("without-closed", closed.length ? "all corners open" : "");
    }
    this.onChange();
  }
}
