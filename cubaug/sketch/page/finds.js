// Each H that would be a pity to lose: the smallest, and one from a record. The server takes such an
// H for its answer wherever it fits, so it outlasts a look at another cell, a move, and a reload.

import { asGraph } from "./drawing.js";
import { askOnce } from "./server.js";
import { nameOf } from "./table.js";
import { explain, tell } from "./words.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Question } from "./table.js" */

/**
 * `graph` tells for which drawings the record is worth a try. The lower bound of a record that
 * `isFromFile` cannot be checked.
 * @typedef {{graph: string, record: string, isFromFile: boolean}} Find
 */

const MOST_FINDS = 16;

/** @param {Drawing} drawing */
function graphOf({ labels, edges }) {
  return `${labels.length}:${edges}`;
}

export class Finds {
  /** @type {Find[]} the latest first */
  all = [];
  /** @type {{graph: string, question: string, asking: AbortController} | null} */
  #search = null;

  /** @param {(hasEnded: boolean) => void} onChange hears when a search starts or ends */
  constructor(onChange) {
    this.onChange = onChange;
  }

  /** @param {Drawing} drawing */
  of(drawing) {
    const graph = graphOf(drawing);
    return this.all.filter((find) => find.graph === graph);
  }

  /**
   * @param {Drawing} drawing
   * @param {string} record
   * @param {boolean} isFromFile
   */
  add(drawing, record, isFromFile) {
    this.include([{ graph: graphOf(drawing), record, isFromFile }]);
  }

  /**
   * Stepping through a file of records must not push out what took a search.
   * @param {Find[]} finds
   */
  include(finds) {
    const isNew = (/** @type {Find} */ { record }) => !this.all.some((x) => x.record === record);
    const all = [...finds.filter(isNew), ...this.all];
    this.all = [false, true].flatMap((isFromFile) =>
      all.filter((find) => find.isFromFile === isFromFile).slice(0, MOST_FINDS),
    );
  }

  /**
   * The name of the question for which the smallest H of this graph is being sought.
   * @param {Drawing} drawing
   */
  soughtFor(drawing) {
    return this.#search?.graph === graphOf(drawing) ? this.#search.question : null;
  }

  /**
   * It goes on whatever the user looks at. Only the next search stops it.
   * @param {Drawing} drawing
   * @param {Question} question
   */
  async seekSmallest(drawing, question) {
    this.#search?.asking.abort();
    const asking = new AbortController();
    this.#search = { graph: graphOf(drawing), question: nameOf(question), asking };
    this.onChange(false);
    try {
      const request = { graph: asGraph(drawing), question };
      this.add(drawing, (await askOnce("smallest", request, asking.signal)).record, false);
    } catch (error) {
      if (asking.signal.aborted) return;
      tell(explain(error));
    }
    this.#search = null;
    this.onChange(true);
  }
}
