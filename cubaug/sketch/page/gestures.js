// Turns mouse, pen and fingers into taps and drags. The wheel, two fingers, and any drag that
// nobody else wants move the view.

import { between, distance } from "./geometry.js";

/** @import { Point } from "./geometry.js" */
/** @import { View } from "./view.js" */

/** @typedef {{pixel: Point, isFinger: boolean, shift: boolean}} Pointer */
/** @typedef {{move(to: Pointer): void, drop(at: Pointer): void, cancel(): void}} Drag */

/**
 * @typedef {object} Listener
 * @property {(at: Pointer | null) => void} [hover]
 * @property {(at: Pointer) => void} [tap]
 * @property {(at: Pointer) => void} [doubleClick] after its two taps
 * @property {(at: Pointer) => void} [rightClick]
 * @property {(from: Pointer) => Drag | null} [drag]
 */

const [MAIN_BUTTON, RIGHT_BUTTON] = [0, 2];
// A hand that moves by fewer pixels than this means a tap.
const [MOUSE_SLACK, FINGER_SLACK] = [5, 10];

export class Gestures {
  /** @type {Map<number, Point>} where each pointer that is down was last */
  #down = new Map();
  /** @type {{from: Pointer, button: number} | null} a press that may still become a tap */
  #press = null;
  /** @type {Drag | null} */
  #drag = null;

  /**
   * @param {View} view
   * @param {Listener} listener
   */
  constructor(view, listener = {}) {
    this.view = view;
    this.listener = listener;
    const { element } = view;
    element.addEventListener("pointerdown", (event) => this.#onDown(event));
    element.addEventListener("pointermove", (event) => this.#onMove(event));
    element.addEventListener("pointerup", (event) => this.#onUp(event));
    element.addEventListener("pointercancel", () => this.cancel());
    element.addEventListener("pointerleave", () => listener.hover?.(null));
    element.addEventListener("dblclick", (event) => listener.doubleClick?.(this.#pointer(event)));
    // If text of the page is selected, the browser would drag that, and cancel the gesture.
    element.addEventListener("pointerdown", () => getSelection()?.removeAllRanges());
    element.addEventListener("contextmenu", (event) => event.preventDefault());
    element.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
  }

  get isUnderWay() {
    return this.#down.size > 0;
  }

  /** Forgets the gesture under way, if any. */
  cancel() {
    this.#giveUpEditing();
    this.#down.clear();
  }

  #giveUpEditing() {
    const drag = this.#drag;
    this.#drag = this.#press = null;
    drag?.cancel();
  }

  /**
   * @param {MouseEvent} event
   * @returns {Pointer}
   */
  #pointer(event) {
    const { left, top } = this.view.element.getBoundingClientRect();
    const isFinger = event instanceof PointerEvent && event.pointerType === "touch";
    return { pixel: [event.clientX - left, event.clientY - top], isFinger, shift: event.shiftKey };
  }

  /** @param {PointerEvent} event */
  #onDown(event) {
    const from = this.#pointer(event);
    this.view.element.setPointerCapture(event.pointerId);
    this.#down.set(event.pointerId, from.pixel);
    if (this.#down.size > 1) {
      this.#giveUpEditing();
    } else {
      const isMacRightClick = event.ctrlKey && event.button === MAIN_BUTTON;
      this.#press = { from, button: isMacRightClick ? RIGHT_BUTTON : event.button };
    }
  }

  /** @param {PointerEvent} event */
  #onMove(event) {
    const now = this.#pointer(event);
    const before = this.#down.get(event.pointerId);
    if (!before) {
      this.listener.hover?.(now);
      return;
    }
    if (this.#press) {
      const { from, button } = this.#press;
      if (distance(from.pixel, now.pixel) < (now.isFinger ? FINGER_SLACK : MOUSE_SLACK)) return;
      this.#press = null;
      this.listener.hover?.(null);
      if (button === MAIN_BUTTON) this.#drag = this.listener.drag?.(from) ?? null;
    }
    const other = [...this.#down].find(([id]) => id !== event.pointerId)?.[1];
    this.#down.set(event.pointerId, now.pixel);
    if (this.#drag) {
      this.#drag.move(now);
    } else if (other) {
      const factor = Math.max(1, distance(now.pixel, other)) / Math.max(1, distance(before, other));
      this.view.shift(between(before, other, 0.5), between(now.pixel, other, 0.5), factor);
    } else {
      this.view.shift(before, now.pixel);
    }
  }

  /** @param {PointerEvent} event */
  #onUp(event) {
    const [press, drag] = [this.#press, this.#drag];
    this.#press = this.#drag = null;
    this.#down.delete(event.pointerId);
    const at = this.#pointer(event);
    drag?.drop(at);
    if (press?.button === MAIN_BUTTON) this.listener.tap?.(press.from);
    if (press?.button === RIGHT_BUTTON) this.listener.rightClick?.(press.from);
    this.listener.hover?.(at.isFinger ? null : at);
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad comes as a slow wheel with Ctrl.
    const exponent = -pixels * (event.ctrlKey ? 0.01 : 0.0015);
    const { pixel } = this.#pointer(event);
    this.view.shift(pixel, pixel, Math.exp(Math.max(-0.3, Math.min(0.3, exponent))));
  }
}
