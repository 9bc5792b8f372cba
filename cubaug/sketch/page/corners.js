// The corners of a drawing: where they lie, and which are closed.

import { polyline } from "./drawing.js";

/** @import { Corner, Drawing } from "./drawing.js" */
/** @import { Point } from "./geometry.js" */

/**
 * A corner reaches from the angle `start` clockwise, so downwards, by `width`.
 * @typedef {{corner: Corner, start: number, width: number}} Wedge
 */

const FULL_TURN = 2 * Math.PI;

/** @type {WeakMap<Drawing, Wedge[][]>} */
const known = new WeakMap();

/**
 * For each vertex its corners, clockwise.
 * @param {Drawing} drawing
 */
export function wedgesOf(drawing) {
  const wedges = known.get(drawing) ?? leavingEdges(drawing).map(wedgesBetween);
  known.set(drawing, wedges);
  return wedges;
}

/** @param {Drawing} drawing */
function leavingEdges(drawing) {
  /** @type {{edge: number, angle: number}[][]} */
  const leaving = drawing.labels.map(() => []);
  for (const [edge, [u, v]] of drawing.edges.entries()) {
    const line = polyline(drawing, edge);
    leaving[u].push({ edge, angle: direction(line[0], line[1]) });
    leaving[v].push({ edge, angle: direction(line[line.length - 1], line[line.length - 2]) });
  }
  return leaving;
}

/**
 * @param {{edge: number, angle: number}[]} leaving
 * @param {number} vertex
 * @returns {Wedge[]}
 */
function wedgesBetween(leaving, vertex) {
  if (!leaving.length) return [{ corner: [vertex, null], start: 0, width: FULL_TURN }];
  const clockwise = leaving.toSorted((s, t) => t.angle - s.angle);
  return clockwise.map(({ edge, angle }, i) => {
    const end = clockwise[i + 1]?.angle ?? clockwise[0].angle - FULL_TURN;
    return { corner: [vertex, edge], start: angle, width: angle - end };
  });
}

/**
 * @param {Point} from
 * @param {Point} to
 */
function direction(from, to) {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

/**
 * @param {Drawing} drawing
 * @param {Corner} corner
 */
export function wedgeOf(drawing, [vertex, edge]) {
  const wedges = wedgesOf(drawing)[vertex];
  return wedges.find(({ corner }) => corner[1] === edge) ?? wedges[0];
}

/**
 * The corner of a vertex in which a point lies.
 * @param {Drawing} drawing
 * @param {number} vertex
 * @param {Point} point
 */
export function cornerTowards(drawing, vertex, point) {
  const angle = direction(drawing.positions[vertex], point);
  const wedges = wedgesOf(drawing)[vertex];
  const holding = wedges.find(
    ({ start, width }) => (start - angle + FULL_TURN) % FULL_TURN < width,
  );
  return (holding ?? wedges[0]).corner;
}

/**
 * The next one clockwise. At a vertex of degree 2, that is the other one.
 * @param {Drawing} drawing
 * @param {Corner} corner
 */
export function nextCorner(drawing, corner) {
  const wedges = wedgesOf(drawing)[corner[0]];
  return wedges[(wedges.indexOf(wedgeOf(drawing, corner)) + 1) % wedges.length].corner;
}

/**
 * @param {Drawing} drawing
 * @param {Corner} corner
 */
export function isClosed({ closed }, corner) {
  return closed.some((other) => `${other}` === `${corner}`);
}

/**
 * @param {Drawing} drawing
 * @param {Corner[]} corners
 * @returns {Drawing}
 */
export function close(drawing, corners) {
  const more = corners.filter((corner) => !isClosed(drawing, corner));
  return { ...drawing, closed: [...drawing.closed, ...more] };
}

/**
 * Closes the corners if the first is open, and else opens them.
 * @param {Drawing} drawing
 * @param {Corner[]} corners
 * @returns {Drawing}
 */
export function toggle(drawing, corners) {
  if (!isClosed(drawing, corners[0])) return close(drawing, corners);
  const opened = new Set(corners.map(String));
  return { ...drawing, closed: drawing.closed.filter((corner) => !opened.has(`${corner}`)) };
}

/**
 * Starting with this one, the corners that could take an edge along the same boundary of a face.
 * @param {Drawing} drawing
 * @param {Corner} first
 */
export function cornersAlong(drawing, first) {
  const along = [];
  let corner = first;
  do {
    along.push(corner);
    const [vertex, edge] = nextCorner(drawing, corner);
    if (edge === null) break;
    const [u, v] = drawing.edges[edge];
    corner = [u === vertex ? v : u, edge];
  } while (`${corner}` !== `${first}`);
  return along.filter(([vertex]) => wedgesOf(drawing)[vertex].length < 3);
}
