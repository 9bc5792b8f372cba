// Shows the graphs of a file, and steps through them if there are several.

import { byId, onClick, typed } from "./dom.js";
import { EMPTY, isSame } from "./drawing.js";
import { askOnce } from "./server.js";
import { current } from "./storage.js";
import { nameOf } from "./table.js";
import { explain, sentence, sizeInWords, tell } from "./words.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Question } from "./table.js" */

/**
 * One graph of a file, from files.py. The last three are those of an answer record.
 * @typedef {object} Opened
 * @property {Drawing} drawing
 * @property {string} readAs
 * @property {string[]} notes
 * @property {Question} [question]
 * @property {string} [verdict]
 * @property {string} [record] if it has an H
 */

/** @typedef {{name: string, items: object[], first: Opened}} Contents */

/** @typedef {{contents: Contents, index: number, drawing: Drawing}} Place */

/** @param {Opened} opened */
export function describe({ drawing, readAs, verdict, notes }) {
  const stored = verdict ? [`its record says ${verdict}`] : [];
  return [`read as ${readAs}: ${sizeInWords(drawing)}`, ...stored, ...notes]
    .map(sentence)
    .join(" ");
}

export class Browser {
  /** @type {Place | null} It is kept in the tab's history, which a reload leaves alone. */
  #place = window.history.state;
  /** The index that is on its way, from which the next step counts. */
  #wanted = this.#place?.index ?? 0;
  #asking = new AbortController();
  #number = typed("graph-number", HTMLInputElement);

  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.sheet = sheet;
    onClick("previous-graph", () => this.#goTo(this.#wanted - 1));
    onClick("next-graph", () => this.#goTo(this.#wanted + 1));
    onClick("close-file", () => this.close());
    this.#number.addEventListener("change", () => {
      this.#goTo(Math.round(this.#number.valueAsNumber || this.#wanted + 1) - 1);
      this.#number.blur();
    });
  }

  /** @param {Contents} contents */
  open(contents) {
    this.close();
    this.#present(contents.first, contents.items.length > 1);
    tell(describe(contents.first));
    if (contents.items.length > 1)
      this.#note({ contents, index: 0, drawing: contents.first.drawing });
  }

  close() {
    this.#asking.abort();
    this.#note(null);
  }

  /** @param {number} number */
  async #goTo(number) {
    if (!this.#place) return;
    const { contents } = this.#place;
    const index = (this.#wanted = Math.max(0, Math.min(contents.items.length - 1, number)));
    this.#asking.abort();
    const { signal } = (this.#asking = new AbortController());
    try {
      /** @type {Opened} */
      const opened = await askOnce("draw", { item: contents.items[index] }, signal);
      this.#present(opened, true);
      tell(opened.notes.length || opened.verdict ? describe(opened) : "");
    } catch (error) {
      if (signal.aborted) return;
      // The graph before must not pass for this one.
      this.sheet.open(EMPTY, { isSpare: true, question: this.sheet.table.chosen?.button.id });
      tell(explain(error));
    }
    this.#note({ contents, index, drawing: this.sheet.history.drawing });
  }

  /**
   * @param {Opened} opened
   * @param {boolean} isSpare
   */
  #present({ drawing, question, record }, isSpare) {
    if (record) this.sheet.finds.add(drawing, record, true);
    this.sheet.open(drawing, { isSpare, question: question && nameOf(question) });
  }

  /** @param {Place | null} place */
  #note(place) {
    [this.#place, this.#wanted] = [place, place?.index ?? 0];
    this.sheet.repaint();
    try {
      window.history.replaceState(place, "");
    } catch {
      // The file is too large for it, so a reload keeps only the drawing.
    }
  }

  show() {
    byId("stepper").hidden = !this.#place;
    if (!this.#place) return;
    const { contents, index, drawing } = this.#place;
    const count = contents.items.length;
    const edited = isSame(drawing, current(this.sheet.history)) ? "" : ", edited";
    byId("file-name").textContent = contents.name;
    byId("graph-count").textContent = `of ${count.toLocaleString("en")}${edited}`;
    if (document.activeElement !== this.#number) this.#number.value = `${index + 1}`;
    typed("previous-graph", HTMLButtonElement).disabled = index === 0;
    typed("next-graph", HTMLButtonElement).disabled = index === count - 1;
  }
}
