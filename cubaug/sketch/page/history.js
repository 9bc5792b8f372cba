// The drawing, with those before and after it.

import { EMPTY } from "./drawing.js";

/** @import { Drawing } from "./drawing.js" */

const MOST_STEPS = 500;

export class History {
  /** @type {Drawing | null} */
  #preview = null;

  steps = [EMPTY];
  /** the index of the current step */
  now = 0;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  /**
   * @param {Drawing[]} steps
   * @param {number} now
   */
  restore(steps, now) {
    this.steps = steps;
    this.#goTo(now);
  }

  get drawing() {
    return this.#preview ?? this.steps[this.now];
  }

  /** Whether no drag is changing the drawing. */
  get isSettled() {
    return this.#preview === null;
  }

  get canUndo() {
    return this.now > 0;
  }

  get canRedo() {
    return this.now < this.steps.length - 1;
  }

  /**
   * Shows a drawing in the middle of a drag, which is not yet a step.
   * @param {Drawing | null} drawing
   */
  preview(drawing) {
    this.#preview = drawing;
    this.onChange();
  }

  /** @param {Drawing} drawing */
  commit(drawing) {
    if (drawing === this.drawing && this.isSettled) return;
    this.steps = [...this.steps.slice(0, this.now + 1), drawing].slice(-MOST_STEPS);
    this.#goTo(this.steps.length - 1);
  }

  undo() {
    if (this.canUndo) this.#goTo(this.now - 1);
  }

  redo() {
    if (this.canRedo) this.#goTo(this.now + 1);
  }

  /** @param {number} step */
  #goTo(step) {
    this.now = step;
    this.preview(null);
  }
}
