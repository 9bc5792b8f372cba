// Where a drawing crosses itself, where it misleads the eye, and which vertices have too many edges.
// This only places the marks. Whether a drawing is plane is decided by cubaug, exactly.

import { segmentsOf } from "./drawing.js";
import { between, corners, crossing, distance, nearestOnSegment } from "./geometry.js";
import { roomAround, vertexRadius } from "./sizes.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Point } from "./geometry.js" */

/**
 * A vertex, a bend, or a segment of an edge. What comes nearer than `reach` seems to touch it.
 * @typedef {{ends: [Point, Point], reach: number} & ({vertex: number} | {edge: number})} Part
 */

/**
 * @typedef {object} Faults
 * @property {Point[]} crossings
 * @property {{at: Point, first: Part, second: Part}[]} overlaps that look joined, and are not
 * @property {{vertex: number, degree: number}[]} crowded
 */

const MOST_MARKS = 300;
const GAP_BETWEEN_LINES = 4; // pixels

/** @type {WeakMap<Drawing, {scale: number, faults: Faults}>} */
const known = new WeakMap();

/**
 * @param {Drawing} drawing
 * @param {number} scale of the view, since it depends on the zoom what seems to touch
 * @returns {Faults}
 */
export function faultsOf(drawing, scale) {
  const last = known.get(drawing);
  if (last?.scale === scale) return last.faults;
  const faults = { ...meetings(drawing, scale), crowded: crowded(drawing) };
  known.set(drawing, { scale, faults });
  return faults;
}

/** @param {Drawing} drawing */
function crowded({ positions, edges }) {
  const vertices = positions.map((_, vertex) => ({ vertex, degree: 0 }));
  for (const end of edges.flat()) vertices[end].degree++;
  return vertices.filter(({ degree }) => degree > 3);
}

/**
 * From far away everything touches, so a reach is bounded by the room that its part has.
 * @param {Drawing} drawing
 * @param {number} scale
 * @returns {Part[]}
 */
function partsOf(drawing, scale) {
  /** @type {Part[]} */
  const parts = drawing.positions.map((point, vertex) => {
    const radius = vertexRadius(drawing, scale, vertex) / scale;
    return { vertex, ends: [point, point], reach: Math.min(radius, roomAround(drawing, vertex)) };
  });
  for (const [edge, ends] of drawing.edges.entries()) {
    const room = Math.min(...ends.map((v) => roomAround(drawing, v)));
    const reach = Math.min(GAP_BETWEEN_LINES / scale, room / 4);
    for (const bend of drawing.bends[edge]) parts.push({ edge, ends: [bend, bend], reach });
    for (const segment of segmentsOf(drawing, edge)) parts.push({ edge, ends: segment, reach: 0 });
  }
  return parts;
}

/**
 * From left to right, each part meets those that start before it ends.
 * @param {Drawing} drawing
 * @param {number} scale
 */
function meetings(drawing, scale) {
  const boxed = partsOf(drawing, scale).map((part) => {
    const [[left, low], [right, high]] = corners(part.ends);
    const { reach } = part;
    return { part, left: left - reach, low: low - reach, right: right + reach, high: high + reach };
  });
  boxed.sort((s, t) => s.left - t.left);
  /** @type {Faults["crossings"]} */
  const crossings = [];
  /** @type {Map<string, Faults["overlaps"][number]>} */
  const overlaps = new Map();
  for (const [i, { part, low, right, high }] of boxed.entries()) {
    for (let j = i + 1; j < boxed.length && boxed[j].left <= right; j++) {
      if (boxed[j].low > high || boxed[j].high < low) continue;
      const other = boxed[j].part;
      const point = crossing(...part.ends, ...other.ends);
      if (point) crossings.push(point);
      const overlap = overlapOf(drawing, part, other) ?? overlapOf(drawing, other, part);
      if (overlap && !overlaps.has(`${overlap.at}`)) overlaps.set(`${overlap.at}`, overlap);
    }
    if (crossings.length + overlaps.size >= MOST_MARKS) break;
  }
  return { crossings, overlaps: [...overlaps.values()] };
}

/**
 * Where the first seems to lie on the second, though it does not belong to it.
 * @param {Drawing} drawing
 * @param {Part} first
 * @param {Part} second
 */
function overlapOf({ edges }, first, second) {
  const [start, end] = first.ends;
  if ("edge" in first && ("vertex" in second || first.edge === second.edge)) return null;
  if ("vertex" in first && "edge" in second && edges[second.edge].includes(first.vertex))
    return null;
  if (start !== end) {
    const isDouble = second.ends.includes(start) && second.ends.includes(end);
    return isDouble ? { at: between(start, end, 0.5), first, second } : null;
  }
  const gap = distance(start, nearestOnSegment(start, ...second.ends));
  return gap <= first.reach ? { at: start, first, second } : null;
}
