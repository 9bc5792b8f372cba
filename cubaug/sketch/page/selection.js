// The selected vertices, and what can be done to them all at once.

import { nextCorner } from "./corners.js";
import { byId, onClick } from "./dom.js";
import { freshLabels, without } from "./drawing.js";
import { between, corners } from "./geometry.js";

/** @import { Corner, Drawing } from "./drawing.js" */
/** @import { Point } from "./geometry.js" */
/** @import { History } from "./history.js" */

const GROWTH = 1.4;
const [COS, SIN] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
const DIGITS = 10; // More would only be the noise of floating point.

/** @type {Record<string, (offset: Point) => Point>} about the middle, by the ids of their buttons */
const RESHAPINGS = {
  shrink: ([x, y]) => [x / GROWTH, y / GROWTH],
  grow: ([x, y]) => [x * GROWTH, y * GROWTH],
  turn: ([x, y]) => [COS * x + SIN * y, COS * y - SIN * x],
  flip: ([x, y]) => [-x, y],
};

export class Selection {
  /** @type {Set<string>} Names, unlike numbers, stay the same through edits and Undo. */
  #names = new Set();

  /**
   * @param {History} history
   * @param {() => void} repaint
   * @param {(points: Point[]) => void} reveal brings them into view
   */
  constructor(history, repaint, reveal) {
    this.history = history;
    this.repaint = repaint;
    for (const id of Object.keys(RESHAPINGS)) onClick(id, () => this.#reshape(id));
    onClick("component", () => this.select(connectedTo(history.drawing, this.vertices)));
    onClick("delete", () => this.erase());
    onClick("duplicate", () => {
      const count = history.drawing.labels.length;
      history.commit(duplicated(history.drawing, this.vertices));
      this.select([...history.drawing.labels.keys()].slice(count));
      reveal(history.drawing.positions.slice(count));
    });
  }

  get vertices() {
    const { labels } = this.history.drawing;
    return [...labels.keys()].filter((v) => this.#names.has(`${labels[v]}`));
  }

  /** @param {number[]} vertices */
  select(vertices) {
    this.#names = new Set(vertices.map((v) => `${this.history.drawing.labels[v]}`));
    this.repaint();
  }

  /** @param {number} vertex */
  toggle(vertex) {
    const others = this.vertices.filter((v) => v !== vertex);
    this.select(others.length < this.vertices.length ? others : [...others, vertex]);
  }

  erase() {
    this.history.commit(without(this.history.drawing, this.vertices, []));
  }

  /** @param {string} id */
  #reshape(id) {
    const { drawing } = this.history;
    const { vertices } = this;
    const [x, y] = between(...corners(vertices.map((v) => drawing.positions[v])), 0.5);
    const reshaped = mapped(drawing, vertices, (point) => {
      const [dx, dy] = RESHAPINGS[id]([point[0] - x, point[1] - y]);
      return [x + dx, y + dy];
    });
    // In a mirror, a corner runs clockwise from the edge at which it used to end.
    const mirrored = (/** @type {Corner} */ corner) =>
      id === "flip" && vertices.includes(corner[0]) ? nextCorner(drawing, corner) : corner;
    this.history.commit({ ...reshaped, closed: drawing.closed.map(mirrored) });
  }

  show() {
    const count = this.vertices.length;
    byId("selection").hidden = !count;
    byId("hint").hidden = count > 0;
    byId("selected").textContent = `${count} selected`;
    byId("rename").hidden = count !== 1;
    for (const id of Object.keys(RESHAPINGS)) byId(id).hidden = count < 2;
  }
}

/**
 * Moves some vertices, and the bends of the edges among them.
 * @param {Drawing} drawing
 * @param {number[]} vertices
 * @param {(point: Point) => Point} map
 * @returns {Drawing}
 */
export function mapped(drawing, vertices, map) {
  const moving = new Set(vertices);
  /** @type {(point: Point) => Point} */
  const moved = (point) => {
    const [x, y] = map(point);
    return [Number(x.toPrecision(DIGITS)), Number(y.toPrecision(DIGITS))];
  };
  return {
    ...drawing,
    positions: drawing.positions.map((point, v) => (moving.has(v) ? moved(point) : point)),
    bends: drawing.bends.map((points, e) =>
      drawing.edges[e].every((v) => moving.has(v)) ? points.map(moved) : points,
    ),
  };
}

/**
 * @param {Drawing} drawing
 * @param {number[]} vertices
 */
function connectedTo({ edges }, vertices) {
  const reached = new Set(vertices);
  for (const v of reached) {
    for (const [a, b] of edges) if (a === v || b === v) reached.add(a === v ? b : a);
  }
  return [...reached];
}

/**
 * With a copy of some vertices and the edges among them, to the right of everything.
 * @param {Drawing} drawing
 * @param {number[]} vertices
 * @returns {Drawing}
 */
function duplicated(drawing, vertices) {
  const [n, m] = [drawing.labels.length, drawing.edges.length];
  const others = [...drawing.labels.keys()].filter((v) => !vertices.includes(v));
  const part = without(drawing, others, []);
  const [low, high] = corners(drawing.positions.concat(drawing.bends.flat()));
  const [[left]] = corners(part.positions.concat(part.bends.flat()));
  const gap = Math.max(high[0] - low[0], high[1] - low[1]) / 4 || 100;
  const shift = high[0] + gap - left;
  const copy = mapped(part, [...part.labels.keys()], ([x, y]) => [x + shift, y]);
  return {
    labels: [...drawing.labels, ...freshLabels(drawing, vertices.length)],
    positions: [...drawing.positions, ...copy.positions],
    edges: drawing.edges.concat(copy.edges.map(([u, v]) => [n + u, n + v])),
    bends: [...drawing.bends, ...copy.bends],
    closed: drawing.closed.concat(copy.closed.map(([v, e]) => [n + v, e === null ? e : m + e])),
  };
}
