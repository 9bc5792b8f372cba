// The field in which a vertex gets another name. Enter or a click elsewhere takes it.

import { typed } from "./dom.js";
import { rename } from "./drawing.js";
import { tell } from "./words.js";

/** @import { History } from "./history.js" */
/** @import { View } from "./view.js" */

/**
 * @param {History} history
 * @param {View} view
 * @param {number} vertex
 */
export function askForName(history, view, vertex) {
  const field = typed("name", HTMLInputElement);
  const { drawing } = history;
  const [x, y] = view.toPixel(drawing.positions[vertex]);
  const within = (/** @type {number} */ value, /** @type {number} */ size, margin = 0) =>
    `${Math.max(margin, Math.min(size - margin, value))}px`;
  Object.assign(field.style, { left: within(x, view.width, 60), top: within(y, view.height, 20) });
  Object.assign(field, { value: drawing.labels[vertex], hidden: false });
  field.focus();
  field.select();

  const name = () => field.value.trim();
  const isFree = () => !drawing.labels.some((label, v) => v !== vertex && `${label}` === name());
  const refuse = () => tell(`Another vertex is called ${name()}.`);
  const end = () => Object.assign(field, { onblur: null, hidden: true }).blur();
  field.onblur = () => {
    end();
    if (!name() || name() === `${drawing.labels[vertex]}` || drawing !== history.drawing) return;
    if (isFree()) history.commit(rename(drawing, vertex, name()));
    else refuse();
  };
  field.onkeydown = (event) => {
    if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    event.stopPropagation();
    if (event.key === "Escape") end();
    else if (isFree()) field.blur();
    else refuse();
  };
}
