// A drawing and its edits. No edit changes a drawing: each returns a new one.

import { between, crossing, distance, nearestOnSegment } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

/**
 * As a graph in JSON (docs/formats.md), with the y axis up.
 * @typedef {object} Drawing
 * @property {(string | number)[]} labels
 * @property {Point[]} positions
 * @property {[number, number][]} edges
 * @property {Point[][]} bends
 * @property {Corner[]} closed
 */

/**
 * The angle at a vertex from one of its edges clockwise; all of it, if the vertex has no edge.
 * @typedef {[number, number | null]} Corner
 */

/**
 * What lies at a point: a vertex, a bend, a place on one segment of an edge, a corner, or nothing.
 * @typedef {{kind: "vertex", at: Point, vertex: number}
 *   | {kind: "bend", at: Point, edge: number, index: number}
 *   | {kind: "edge", at: Point, edge: number, index: number}
 *   | {kind: "corner", at: Point, corner: Corner}
 *   | {kind: "nothing", at: Point}} Spot
 */

/** @type {Drawing} */
export const EMPTY = { labels: [], positions: [], edges: [], bends: [], closed: [] };

// A new edge tries so many bends to each side, before it settles for one that crosses.
const BENDS_TRIED = 6;

/** @param {Drawing} drawing */
export function asGraph({ labels, positions, edges, bends, closed }) {
  return {
    format: closed.length ? 2 : 1,
    n: labels.length,
    edges,
    labels,
    positions,
    ...(bends.some((points) => points.length) && { bends }),
    ...(closed.length > 0 && { closed }),
  };
}

/**
 * @param {Drawing} first
 * @param {Drawing} second
 */
export function isSame(first, second) {
  return first === second || JSON.stringify(asGraph(first)) === JSON.stringify(asGraph(second));
}

/**
 * The first end of an edge, its bends, and its second end.
 * @param {Drawing} drawing
 * @param {number} edge
 */
export function polyline({ positions, edges, bends }, edge) {
  const [u, v] = edges[edge];
  return [positions[u], ...bends[edge], positions[v]];
}

/**
 * The next numbers if the vertices are numbered, and else the first free ones of a, …, z, a1, ….
 * @param {Drawing} drawing
 * @param {number} count
 * @returns {Drawing["labels"]}
 */
export function freshLabels({ labels }, count) {
  const numbers = labels.filter((label) => typeof label === "number");
  if (labels.length && numbers.length === labels.length) {
    const next = Math.max(...numbers) + 1;
    return Array.from({ length: count }, (_, i) => next + i);
  }
  const taken = new Set(labels);
  const fresh = [];
  for (let i = 0; fresh.length < count; i++) {
    const label = `${"abcdefghijklmnopqrstuvwxyz"[i % 26]}${Math.floor(i / 26) || ""}`;
    if (!taken.has(label)) fresh.push(label);
  }
  return fresh;
}

/**
 * Names are numbers as long as all of them can be, and else they are all text.
 * @param {Drawing} drawing
 * @param {number} vertex
 * @param {string} name
 * @returns {Drawing}
 */
export function rename(drawing, vertex, name) {
  const isNumber = Number.isSafeInteger(Number(name)) && `${Number(name)}` === name;
  const labels =
    isNumber && drawing.labels.every((label) => typeof label === "number")
      ? drawing.labels.with(vertex, Number(name))
      : drawing.labels.map(String).with(vertex, name);
  return { ...drawing, labels };
}

/**
 * A vertex that gains or loses an edge has other corners than before, and they are open.
 * @param {Corner[]} closed
 * @param {number[]} vertices
 */
function openedAt(closed, vertices) {
  const changed = new Set(vertices);
  return closed.filter(([v]) => !changed.has(v));
}

/**
 * A new last vertex at the spot. On an edge, it subdivides that.
 * @param {Drawing} drawing
 * @param {Spot} spot
 * @returns {Drawing}
 */
export function addVertex(drawing, spot) {
  const labels = [...drawing.labels, ...freshLabels(drawing, 1)];
  const positions = [...drawing.positions, spot.at];
  if (spot.kind !== "edge" && spot.kind !== "bend") return { ...drawing, labels, positions };
  const [u, v] = drawing.edges[spot.edge];
  const [middle, last] = [drawing.labels.length, drawing.edges.length];
  const before = drawing.bends[spot.edge].slice(0, spot.index);
  const after = drawing.bends[spot.edge].slice(spot.kind === "bend" ? spot.index + 1 : spot.index);
  return {
    labels,
    positions,
    edges: [...drawing.edges.with(spot.edge, [u, middle]), [middle, v]],
    bends: [...drawing.bends.with(spot.edge, before), after],
    closed: drawing.closed.map(([w, e]) => [w, w === v && e === spot.edge ? last : e]),
  };
}

/**
 * A new last edge. It bends if it would cover a parallel one, or run through a vertex.
 * @param {Drawing} drawing
 * @param {number} u
 * @param {number} v
 * @param {number} radius of the vertices
 * @returns {Drawing}
 */
export function addEdge(drawing, u, v, radius) {
  const { positions, edges, bends, closed } = drawing;
  const isCovered = edges.some((ends, e) => ends.includes(u) && ends.includes(v) && !bends[e][0]);
  const mustBend = isCovered || hits(drawing, u, v, [positions[u], positions[v]], radius);
  return {
    ...drawing,
    edges: [...edges, [u, v]],
    bends: [...bends, mustBend ? [freeBend(drawing, u, v, radius)] : []],
    closed: openedAt(closed, [u, v]),
  };
}

/**
 * Whether a segment comes near a vertex other than u and v.
 * @param {Drawing} drawing
 * @param {number} u
 * @param {number} v
 * @param {Point[]} segment
 * @param {number} radius
 */
function hits({ positions }, u, v, [from, to], radius) {
  const isNear = (/** @type {Point} */ p) => distance(p, nearestOnSegment(p, from, to)) < radius;
  return positions.some((point, w) => w !== u && w !== v && isNear(point));
}

/**
 * Of the points to the left and right of the middle, the nearest for which the edge is least in the
 * way. To lie on something is worse than to cross it.
 * @param {Drawing} drawing
 * @param {number} u
 * @param {number} v
 * @param {number} radius
 */
function freeBend(drawing, u, v, radius) {
  const [from, to] = [drawing.positions[u], drawing.positions[v]];
  const [x, y] = between(from, to, 0.5);
  const segments = [...drawing.edges.keys()].flatMap((edge) => segmentsOf(drawing, edge));
  const shares = Array.from({ length: BENDS_TRIED }, (_, i) => 0.18 * (i + 1)).concat(0.09);
  const tried = shares
    .flatMap((share) => [share, -share])
    .map((aside) => {
      /** @type {Point} */
      const bend = [x - aside * (to[1] - from[1]), y + aside * (to[0] - from[0])];
      const crossed = segments.filter(
        ([a, b]) => crossing(from, bend, a, b) || crossing(bend, to, a, b),
      );
      const liesOn =
        [from, to].some((end) => hits(drawing, u, v, [end, bend], radius)) ||
        segments.some(([a, b]) => distance(bend, nearestOnSegment(bend, a, b)) < radius / 2);
      return { bend, cost: crossed.length + (liesOn ? segments.length + 1 : 0) };
    });
  return tried.reduce((best, next) => (next.cost < best.cost ? next : best)).bend;
}

/**
 * @param {Drawing} drawing
 * @param {number} edge
 * @returns {[Point, Point][]}
 */
export function segmentsOf(drawing, edge) {
  const line = polyline(drawing, edge);
  return line.slice(1).map((end, i) => [line[i], end]);
}

/**
 * Moves a vertex or a bend. A place on an edge becomes a bend.
 * @param {Drawing} drawing
 * @param {Spot} spot
 * @param {Point} to
 * @returns {Drawing}
 */
export function move(drawing, spot, to) {
  if (spot.kind === "nothing" || spot.kind === "corner") return drawing;
  if (spot.kind === "vertex") {
    return { ...drawing, positions: drawing.positions.with(spot.vertex, to) };
  }
  const points = drawing.bends[spot.edge].toSpliced(spot.index, spot.kind === "bend" ? 1 : 0, to);
  return { ...drawing, bends: drawing.bends.with(spot.edge, points) };
}

/**
 * Drops a vertex onto an edge, which it then subdivides; or onto another vertex, which takes over
 * its edges.
 * @param {Drawing} drawing
 * @param {number} vertex
 * @param {Spot} spot
 * @param {number} radius of the vertices
 */
export function join(drawing, vertex, spot, radius) {
  const isNew = spot.kind !== "vertex";
  const target = isNew ? drawing.labels.length : spot.vertex;
  const before = isNew ? addVertex(drawing, spot) : drawing;
  // The edges are drawn anew, so that none covers another.
  const own = [...before.edges.keys()].filter((e) => before.edges[e].includes(vertex));
  let joined = isNew
    ? { ...before, labels: before.labels.with(target, before.labels[vertex]) }
    : before;
  joined = without(joined, [], own);
  for (const e of own) {
    const [u, v] = before.edges[e].map((end) => (end === vertex ? target : end));
    if (u === v) continue;
    joined = addEdge(joined, u, v, radius);
    if (before.bends[e].length)
      joined = { ...joined, bends: joined.bends.with(-1, before.bends[e]) };
  }
  return without(joined, [vertex], []);
}

/**
 * Takes away some vertices with their edges, and some more edges.
 * @param {Drawing} drawing
 * @param {number[]} vertices
 * @param {number[]} moreEdges
 * @returns {Drawing}
 */
export function without({ labels, positions, edges, bends, closed }, vertices, moreEdges) {
  const gone = new Set(vertices);
  const isGone = (/** @type {number} */ e) =>
    moreEdges.includes(e) || edges[e].some((v) => gone.has(v));
  const keptVertices = [...labels.keys()].filter((v) => !gone.has(v));
  const keptEdges = [...edges.keys()].filter((e) => !isGone(e));
  const [newVertex, newEdge] = [keptVertices, keptEdges].map(placesIn);
  const changed = [...vertices, ...edges.filter((_, e) => isGone(e)).flat()];
  return {
    labels: keptVertices.map((v) => labels[v]),
    positions: keptVertices.map((v) => positions[v]),
    edges: keptEdges.map((e) => [newVertex[edges[e][0]], newVertex[edges[e][1]]]),
    bends: keptEdges.map((e) => bends[e]),
    closed: openedAt(closed, changed).map(([v, e]) => [newVertex[v], e === null ? e : newEdge[e]]),
  };
}

/**
 * @param {number[]} numbers
 * @returns {Record<number, number>} the index of each
 */
function placesIn(numbers) {
  return Object.fromEntries(numbers.map((number, index) => [number, index]));
}

/**
 * Takes away a vertex with its edges, an edge, or a bend.
 * @param {Drawing} drawing
 * @param {Spot} spot
 * @returns {Drawing}
 */
export function erase(drawing, spot) {
  if (spot.kind === "vertex") return without(drawing, [spot.vertex], []);
  if (spot.kind === "edge") return without(drawing, [], [spot.edge]);
  if (spot.kind !== "bend") return drawing;
  const { bends } = drawing;
  return { ...drawing, bends: bends.with(spot.edge, bends[spot.edge].toSpliced(spot.index, 1)) };
}
