// What lies under the pointer.

import { cornerTowards, wedgesOf } from "./corners.js";
import { segmentsOf } from "./drawing.js";
import { distance, nearestOnSegment } from "./geometry.js";
import { vertexRadius } from "./sizes.js";

/** @import { Drawing, Spot } from "./drawing.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Pointer } from "./gestures.js" */
/** @import { View } from "./view.js" */

// By how many pixels one may miss.
const [MOUSE_REACH, FINGER_REACH, CORNER_REACH] = [7, 14, 48];

/**
 * A vertex within reach comes before a bend, and that before an edge.
 * @param {Drawing} drawing
 * @param {View} view
 * @param {Pointer} pointer
 * @returns {Spot}
 */
export function spotAt(drawing, view, { pixel, isFinger }) {
  const point = view.toRoundPoint(pixel);
  const reach = isFinger ? FINGER_REACH : MOUSE_REACH;
  const nearest = (/** @type {Spot[]} */ spots, /** @type {number} */ pixels) =>
    nearestWithin(spots, point, pixels / view.scale);
  return (
    nearest(vertexSpots(drawing), vertexRadius(drawing, view.scale) + reach * 0.6) ??
    nearest(bendSpots(drawing), reach + 2) ??
    nearest(edgeSpots(drawing, point), reach) ?? { kind: "nothing", at: point }
  );
}

/**
 * Only a vertex that lacks an edge has corners to close; but any closed one can be opened.
 * @param {Drawing} drawing
 * @param {View} view
 * @param {Pointer} pointer
 * @returns {Spot}
 */
export function cornerAt(drawing, view, { pixel }) {
  const point = view.toPlane(pixel);
  const marked = new Set(drawing.closed.map(([v]) => v));
  const spots = vertexSpots(drawing).filter(
    (_, v) => wedgesOf(drawing)[v].length < 3 || marked.has(v),
  );
  const near = nearestWithin(spots, point, CORNER_REACH / view.scale);
  if (near?.kind !== "vertex") return { kind: "nothing", at: point };
  return { kind: "corner", at: near.at, corner: cornerTowards(drawing, near.vertex, point) };
}

/**
 * What a vertex of this radius would lie on, if it were at the point: not itself or its own edges.
 * @param {Drawing} drawing
 * @param {number} vertex
 * @param {Point} point
 * @param {number} radius
 */
export function spotBelow(drawing, vertex, point, radius) {
  const isOther = (/** @type {Spot} */ spot) =>
    "edge" in spot
      ? !drawing.edges[spot.edge].includes(vertex)
      : "vertex" in spot && spot.vertex !== vertex;
  const nearest = (/** @type {Spot[]} */ spots) =>
    nearestWithin(spots.filter(isOther), point, radius);
  return (
    nearest(vertexSpots(drawing)) ??
    nearest(bendSpots(drawing)) ??
    nearest(edgeSpots(drawing, point))
  );
}

/**
 * @param {Spot[]} spots
 * @param {Point} point
 * @param {number} limit
 */
function nearestWithin(spots, point, limit) {
  const near = spots.filter((spot) => distance(spot.at, point) <= limit);
  return near.sort((s, t) => distance(s.at, point) - distance(t.at, point)).at(0);
}

/**
 * @param {Drawing} drawing
 * @returns {Spot[]}
 */
function vertexSpots({ positions }) {
  return positions.map((at, vertex) => ({ kind: "vertex", at, vertex }));
}

/**
 * @param {Drawing} drawing
 * @returns {Spot[]}
 */
function bendSpots({ bends }) {
  return bends.flatMap((points, edge) =>
    points.map((at, index) => ({ kind: "bend", at, edge, index })),
  );
}

/**
 * On each segment, the place that is nearest to a point.
 * @param {Drawing} drawing
 * @param {Point} point
 * @returns {Spot[]}
 */
function edgeSpots(drawing, point) {
  return drawing.edges.flatMap((_, edge) =>
    segmentsOf(drawing, edge).map((ends, index) => {
      return { kind: "edge", at: nearestOnSegment(point, ...ends), edge, index };
    }),
  );
}
