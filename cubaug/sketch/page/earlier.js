// The list of the drawings that the browser keeps, in the dialog Open.

import { button, byId, html, svg } from "./dom.js";
import { asGraph, polyline } from "./drawing.js";
import { corners } from "./geometry.js";
import { current, discard, shelf, shelve } from "./storage.js";
import { sizeInWords } from "./words.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Kept } from "./storage.js" */

const THUMBNAIL_SIZE = 44;

/**
 * Each drawing stands once, however many tabs have kept it.
 * @param {Drawing} shown is left out
 * @param {(kept: Kept) => void} open
 */
export function listEarlier(shown, open) {
  const textOf = (/** @type {Drawing} */ drawing) => JSON.stringify(asGraph(drawing));
  /** @type {Map<string, Kept[]>} */
  const copies = new Map();
  for (const kept of shelf()) {
    const text = textOf(current(kept));
    copies.set(text, [...(copies.get(text) ?? []), kept]);
  }
  copies.delete(textOf(shown));
  byId("kept").replaceChildren(...[...copies.values()].map((same) => row(same, open)));
  byId("earlier").hidden = !copies.size;
}

/**
 * @param {Kept[]} same
 * @param {(kept: Kept) => void} open
 */
function row(same, open) {
  const [kept] = same;
  const drawing = current(kept);
  const when = new Date(kept.changed).toLocaleString([], {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const words = html("span", sizeInWords(drawing), html("small", when));
  const opener = button(() => open(kept), thumbnail(drawing), words);
  const forgetter = button(() => {
    opener.disabled = !opener.disabled;
    for (const copy of same) (opener.disabled ? discard : shelve)(copy);
    forgetter.textContent = opener.disabled ? "Restore" : "Forget";
  }, "Forget");
  return html("div", opener, forgetter);
}

/** @param {Drawing} drawing */
function thumbnail(drawing) {
  const [low, high] = corners(drawing.positions.concat(drawing.bends.flat()));
  const scale = (THUMBNAIL_SIZE - 6) / (Math.max(high[0] - low[0], high[1] - low[1]) || 1);
  const pixel = (/** @type {Point} */ [x, y]) =>
    `${(x - (low[0] + high[0]) / 2) * scale},${((low[1] + high[1]) / 2 - y) * scale}`;
  const lines = drawing.edges.map((_, e) => `M${polyline(drawing, e).map(pixel).join("L")}`);
  const dots = drawing.positions.map((point) => `M${pixel(point)}h0`);
  const half = THUMBNAIL_SIZE / 2;
  const picture = svg("svg", { viewBox: `${-half} ${-half} ${2 * half} ${2 * half}` });
  picture.append(
    svg("path", { d: lines.join(""), "stroke-width": 1 }),
    svg("path", { d: dots.join(""), "stroke-width": dots.length > 40 ? 1 : 3.5 }),
  );
  return picture;
}
