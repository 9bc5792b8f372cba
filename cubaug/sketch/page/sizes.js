// How large vertices are painted, in pixels. They shrink when they get close together.

import { distance } from "./geometry.js";

/** @import { Drawing } from "./drawing.js" */

const [SMALLEST_RADIUS, LARGEST_RADIUS] = [2.5, 11];

/** @type {WeakMap<Drawing, {usual: number, shortest: number[]}>} */
const known = new WeakMap();

/**
 * The median length of an edge, and at each vertex that of its shortest.
 * @param {Drawing} drawing
 */
function lengthsOf(drawing) {
  const found = known.get(drawing);
  if (found) return found;
  const { positions, edges } = drawing;
  const lengths = edges.map(([u, v]) => distance(positions[u], positions[v]));
  const shortest = positions.map(() => Infinity);
  for (const [e, ends] of edges.entries()) {
    for (const v of ends) shortest[v] = Math.min(shortest[v], lengths[e]);
  }
  const usual = lengths.sort((a, b) => a - b)[Math.floor(lengths.length / 2)] ?? Infinity;
  known.set(drawing, { usual, shortest });
  return { usual, shortest };
}

/**
 * The radius of most vertices; or of one, which is smaller at a short edge.
 * @param {Drawing} drawing
 * @param {number} scale of the view
 * @param {number} [vertex]
 */
export function vertexRadius(drawing, scale, vertex) {
  const radius = roomAround(drawing, vertex) * scale;
  return Math.max(SMALLEST_RADIUS, Math.min(LARGEST_RADIUS, radius));
}

/**
 * The radius in the plane for which a vertex has room, at any zoom.
 * @param {Drawing} drawing
 * @param {number} [vertex]
 */
export function roomAround(drawing, vertex) {
  const { usual, shortest } = lengthsOf(drawing);
  return Math.min(usual / 4, vertex === undefined ? Infinity : shortest[vertex] / 3);
}
