// Paints a drawing, and the picture of an answer in it. Lines and names keep their size at any zoom.

import { isClosed, wedgeOf } from "./corners.js";
import { svg } from "./dom.js";
import { polyline } from "./drawing.js";
import { faultsOf } from "./faults.js";
import { vertexRadius } from "./sizes.js";

/** @import { Arrow, Assignments } from "./assignments.js" */
/** @import { Corner, Drawing } from "./drawing.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Point } from "./geometry.js" */
/** @import { View } from "./view.js" */

/**
 * All to the left of an outline. If that runs clockwise, it is the `outside`.
 * @typedef {{name: string, outline: Point[], outside: boolean, color: string, spot: Point,
 *   fontSize: number}} Face
 */

/**
 * The picture of an answer, from scenes.py.
 * @typedef {object} Scene
 * @property {Drawing | null} drawing of G, if the picture cannot be in the user's own
 * @property {Point[]} corners of the box around it
 * @property {Point[]} newVertices
 * @property {{points: Point[], smooth: boolean}[]} newEdges polylines, or cubic Bézier curves
 * @property {Face[]} faces that the argument names
 * @property {number[]} vertices that it singles out
 * @property {number[]} edges that it singles out
 * @property {string[]} notes
 */

/** @typedef {{faces: string[], vertices: number[], edges: number[]}} Step */

/**
 * @typedef {object} Shown
 * @property {Scene | null} scene
 * @property {Step | null} step the sentence that is pointed at
 * @property {Editor} [editor]
 * @property {Assignments} [assignments]
 * @property {boolean} [ignoresClosed] whether the chosen question is asked with all corners open
 */

const RADIUS_FOR_NAME = 8;
const FEW_VERTICES = 40; // So many in sight have their names, however small they are.

/**
 * @param {View} view
 * @param {Drawing} drawing
 * @param {Shown} shown
 */
export function paint(view, drawing, { scene, step, editor, assignments, ignoresClosed }) {
  const painter = new Painter(view, drawing);
  if (scene) {
    painter.faces(scene.faces, step);
    painter.marks(step ?? scene);
    painter.newParts(scene, assignments?.isShown ? "faint" : "");
  }
  for (const corner of drawing.closed)
    painter.wedge(corner, ignoresClosed ? "closed faint" : "closed");
  if (editor) painter.pointer(editor);
  painter.edges();
  for (const arrow of assignments?.arrows ?? []) painter.arrow(arrow);
  painter.rings(assignments?.terminals ?? [], "terminal");
  if (editor) painter.bends();
  painter.vertices();
  if (editor) painter.faults();
  view.element.replaceChildren(painter.fragment);
}

class Painter {
  fragment = document.createDocumentFragment();

  /**
   * @param {View} view
   * @param {Drawing} drawing
   */
  constructor(view, drawing) {
    this.view = view;
    this.drawing = drawing;
    this.radius = vertexRadius(drawing, view.scale);
  }

  /** @param {number} vertex */
  #radiusOf(vertex) {
    return vertexRadius(this.drawing, this.view.scale, vertex);
  }

  /**
   * The pixel at this angle and distance from a vertex.
   * @param {number} vertex
   * @param {number} angle
   * @param {number} pixels
   */
  #around(vertex, angle, pixels) {
    const [x, y] = this.view.toPixel(this.drawing.positions[vertex]);
    return `${(x + pixels * Math.cos(angle)).toFixed(1)},${(y - pixels * Math.sin(angle)).toFixed(1)}`;
  }

  /** @param {Point[]} points */
  #steps(points, smooth = false) {
    const [start, ...rest] = points.map((p) => this.view.toPixel(p).map((c) => c.toFixed(1)));
    return `M${start}${smooth ? "C" : "L"}${rest.join(" ")}`;
  }

  /**
   * @param {Point[]} points
   * @param {string} look
   */
  #line(points, look, smooth = false) {
    this.fragment.append(svg("path", { class: look, d: this.#steps(points, smooth) }));
  }

  /**
   * @param {Point} point
   * @param {number} r
   * @param {string} look
   */
  #disk(point, r, look) {
    const [cx, cy] = this.view.toPixel(point);
    this.fragment.append(svg("circle", { class: look, cx, cy, r }));
  }

  /**
   * @param {Face[]} faces
   * @param {Step | null} step
   */
  faces(faces, step) {
    const frame = `M0,0H${this.view.width}V${this.view.height}H0Z`;
    for (const { name, outline, outside, color, spot, fontSize } of faces) {
      let light = "";
      if (step) light = step.faces.includes(name) ? "lit" : "dim";
      const look = { fill: color, "data-name": name };
      const d = `${this.#steps(outline)}Z${outside ? frame : ""}`;
      const [x, y] = this.view.toPixel(spot);
      const size = Math.max(14, Math.min(24, fontSize * this.view.scale));
      this.fragment.append(
        svg("path", { ...look, class: `face ${outside ? "outside" : ""} ${light}`, d }),
        svg("text", { ...look, class: `face-name ${light}`, x, y, "font-size": size }, name),
      );
    }
  }

  /** @param {{vertices: number[], edges: number[]}} parts */
  marks({ vertices, edges }) {
    for (const edge of edges) this.#line(polyline(this.drawing, edge), "mark");
    for (const vertex of vertices) this.#disk(this.drawing.positions[vertex], this.radius, "mark");
  }

  /**
   * @param {number[]} vertices
   * @param {string} look
   */
  rings(vertices, look) {
    for (const v of vertices) this.#disk(this.drawing.positions[v], this.#radiusOf(v) + 3, look);
  }

  /**
   * An arc across the corner, like a wall.
   * @param {Corner} corner
   * @param {string} look
   */
  wedge(corner, look) {
    const [vertex] = corner;
    const { start, width } = wedgeOf(this.drawing, corner);
    const r = 1.6 * this.#radiusOf(vertex) + 3;
    const at = (/** @type {number} */ share) => this.#around(vertex, start - share * width, r);
    const arc = `A${r},${r} 0 0 1 `; // in two halves, as one arc cannot be a whole circle
    const d = `M${this.#around(vertex, 0, 0)}L${at(0)}${arc}${at(0.5)}${arc}${at(1)}Z`;
    this.fragment.append(svg("path", { class: look, d }));
  }

  /**
   * The start of a new edge, through the middle of its corner.
   * @param {Arrow} arrow
   */
  arrow({ corner, look }) {
    const [vertex] = corner;
    const { start, width } = wedgeOf(this.drawing, corner);
    const length = 2.7 * this.#radiusOf(vertex) + 6;
    const at = (/** @type {number} */ share, aside = 0) =>
      this.#around(vertex, start - width / 2 + aside, share * length);
    const d = `M${at(0)}L${at(0.74)}L${at(0.75, 0.16)}L${at(1)}L${at(0.75, -0.16)}L${at(0.74)}`;
    if (look === "refuted") this.wedge(corner, "closed");
    this.fragment.append(svg("path", { class: `arrow ${look}`, d }));
  }

  /**
   * @param {Scene} scene
   * @param {string} look
   */
  newParts({ newVertices, newEdges }, look) {
    const radius = Math.max(2, 0.42 * this.radius);
    for (const { points, smooth } of newEdges) this.#line(points, `edge new ${look}`, smooth);
    for (const point of newVertices) this.#disk(point, radius, `vertex new ${look}`);
  }

  /**
   * What a click or a drop would take hold of, or make.
   * @param {Editor} editor
   */
  pointer({ tool, touched, edgeFrom, box, selection }) {
    this.rings(selection.vertices, "selected");
    if (box) {
      const [[left, low], [right, high]] = box;
      this.#line(
        [
          [left, low],
          [right, low],
          [right, high],
          [left, high],
          [left, low],
        ],
        "box",
      );
    }
    if (!touched) return;
    const look = tool === "erase" ? "touched erasing" : "touched";
    if (touched.kind === "vertex") this.#disk(touched.at, this.radius, look);
    if (touched.kind === "corner" && tool === "corners") {
      this.wedge(touched.corner, isClosed(this.drawing, touched.corner) ? "opening" : "closing");
    }
    if (touched.kind === "bend") this.#disk(touched.at, 4, look);
    if (touched.kind === "edge") this.#line(polyline(this.drawing, touched.edge), look);
    if (edgeFrom) this.#line([edgeFrom, touched.at], "edge ghost");
    const makesVertex = edgeFrom
      ? touched.kind !== "vertex"
      : tool === "draw" && touched.kind === "edge";
    if (makesVertex) this.#disk(touched.at, 0.7 * this.radius, "vertex ghost");
  }

  edges() {
    for (const edge of this.drawing.edges.keys())
      this.#line(polyline(this.drawing, edge), "edge given");
  }

  bends() {
    for (const point of this.drawing.bends.flat()) this.#disk(point, 0.3 * this.radius, "bend");
  }

  /** A short name stands within its vertex if there is room, and any other beside it. */
  vertices() {
    const { positions, labels } = this.drawing;
    const inSight = [...positions.keys()].filter((v) => this.view.shows(positions[v], -100));
    for (const [v, point] of positions.entries())
      this.#disk(point, this.#radiusOf(v), "vertex given");
    if (this.radius < RADIUS_FOR_NAME && inSight.length > FEW_VERTICES) return;
    for (const vertex of inSight) {
      const [name, radius] = [`${labels[vertex]}`, this.#radiusOf(vertex)];
      const [x, y] = this.view.toPixel(positions[vertex]);
      const size = Math.min(1.15, 3 / name.length) * radius;
      const look =
        name.length <= 3 && radius >= RADIUS_FOR_NAME
          ? { class: "name", x, y, "font-size": size }
          : { class: "name outside", x: x + radius, y: y - radius - 5, "font-size": 13 };
      this.fragment.append(svg("text", look, name));
    }
  }

  faults() {
    const { crossings, overlaps, crowded } = faultsOf(this.drawing, this.view.scale);
    for (const point of crossings) this.#disk(point, 0.6 * this.radius + 2, "fault crossing");
    for (const { at, first } of overlaps) {
      this.#ringed(at, "overlap", "vertex" in first ? "not joined" : "two edges");
    }
    for (const { vertex, degree } of crowded) {
      this.#ringed(this.drawing.positions[vertex], "crowded", `degree ${degree}`);
    }
  }

  /**
   * @param {Point} point
   * @param {string} look
   * @param {string} note
   */
  #ringed(point, look, note) {
    this.#disk(point, this.radius + 5, `fault ${look}`);
    if (this.radius < RADIUS_FOR_NAME) return;
    const [x, y] = this.view.toPixel(point);
    this.fragment.append(svg("text", { class: "fault-note", x, y: y + this.radius + 16 }, note));
  }
}
