// What taps and drags do to the drawing, with each tool.

import { cornersAlong, toggle } from "./corners.js";
import { addEdge, addVertex, erase, join, move } from "./drawing.js";
import { corners } from "./geometry.js";
import { askForName } from "./renaming.js";
import { mapped } from "./selection.js";
import { vertexRadius } from "./sizes.js";
import { cornerAt, spotAt, spotBelow } from "./spots.js";
import { tell } from "./words.js";

/** @import { Spot } from "./drawing.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Drag, Pointer } from "./gestures.js" */
/** @import { Sheet } from "./sheet.js" */

/** @typedef {"draw" | "move" | "erase" | "corners"} Tool */

export class Editor {
  /** @type {Tool} */
  tool = "draw";
  /** @type {Spot | null} what the pointer is on, or what a dragged vertex would join */
  touched = null;
  /** @type {Point | null} the start of an edge that is being drawn to there */
  edgeFrom = null;
  /** @type {[Point, Point] | null} the lowest and highest corner of a box that is being drawn */
  box = null;

  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.history = sheet.history;
    this.view = sheet.view;
    this.selection = sheet.selection;
    this.assignments = sheet.assignments;
    this.repaint = () => sheet.repaint();
  }

  /** @param {Pointer | null} at */
  hover(at) {
    this.touched = at && this.#targetAt(at);
    this.repaint();
  }

  /** @param {Pointer} at */
  tap(at) {
    const { history, selection, tool } = this;
    const spot = this.#targetAt(at);
    if (tool === "erase") {
      this.#erase(spot);
    } else if (spot.kind === "corner" && tool !== "corners") {
      this.assignments.doubt(spot.corner[0]);
    } else if (spot.kind === "corner") {
      const chosen = at.shift ? cornersAlong(history.drawing, spot.corner) : [spot.corner];
      history.commit(toggle(history.drawing, chosen));
    } else if (tool === "corners") {
      tell("Click beside a vertex that lacks an edge, on the side that is to be closed or opened.");
    } else if (spot.kind === "vertex") {
      if (at.shift || at.isFinger) selection.toggle(spot.vertex);
      else selection.select([spot.vertex]);
    } else if (selection.vertices.length) {
      if (!at.shift) selection.select([]);
    } else if (tool === "draw") {
      history.commit(addVertex(history.drawing, spot));
    }
  }

  /** @param {Pointer} at */
  doubleClick(at) {
    const spot = this.#targetAt(at);
    if (spot.kind === "vertex" && this.tool !== "erase") this.rename(spot.vertex);
  }

  /** @param {number | undefined} vertex by default the one that is selected, or pointed at */
  rename(vertex = this.selection.vertices.at(0)) {
    vertex ??= this.touched?.kind === "vertex" ? this.touched.vertex : undefined;
    if (vertex === undefined) return;
    this.selection.select([]);
    askForName(this.history, this.view, vertex);
  }

  /** @param {Pointer} at */
  rightClick(at) {
    if (this.tool !== "corners") this.#erase(this.#spotAt(at));
  }

  /** The selected vertices, or else what the pointer is on. */
  eraseChosen() {
    if (this.selection.vertices.length) this.selection.erase();
    else if (this.touched) this.#erase(this.touched);
  }

  /** @param {Spot} spot */
  #erase(spot) {
    this.history.commit(erase(this.history.drawing, spot));
  }

  /**
   * With Shift, the tool Draw acts as Move.
   * @param {Pointer} from
   * @returns {Drag | null}
   */
  drag(from) {
    const spot = this.#spotAt(from);
    const { tool, selection } = this;
    if (tool === "erase" || tool === "corners") return null;
    const isDrawing = tool === "draw" && !from.shift;
    if (spot.kind === "nothing") return isDrawing ? null : this.#boxing(from);
    const selected = selection.vertices;
    if (spot.kind === "vertex" && selected.length > 1 && selected.includes(spot.vertex)) {
      return this.#movingAll(selected, from);
    }
    selection.select([]);
    if (spot.kind === "vertex" && isDrawing) return this.#drawingEdge(spot.vertex);
    return this.#moving(spot);
  }

  /** @param {Pointer} pointer */
  #spotAt(pointer) {
    return spotAt(this.history.drawing, this.view, pointer);
  }

  /** In the plane. */
  get #radius() {
    return vertexRadius(this.history.drawing, this.view.scale) / this.view.scale;
  }

  /**
   * The edge ends at a vertex, which is made if need be.
   * @param {number} start
   * @returns {Drag}
   */
  #drawingEdge(start) {
    const { drawing } = this.history;
    const stop = () => {
      this.edgeFrom = null;
      this.hover(null);
    };
    this.edgeFrom = drawing.positions[start];
    return {
      move: (to) => {
        this.touched = this.#spotAt(to);
        this.repaint();
      },
      cancel: stop,
      drop: (at) => {
        const end = this.#spotAt(at);
        stop();
        const radius = this.#radius;
        if (end.kind !== "vertex") {
          const made = drawing.labels.length;
          this.history.commit(addEdge(addVertex(drawing, end), start, made, radius));
        } else if (end.vertex !== start) {
          this.history.commit(addEdge(drawing, start, end.vertex, radius));
        }
      },
    };
  }

  /**
   * A vertex that is dropped onto another, or onto an edge, joins it.
   * @param {Spot} spot
   * @returns {Drag}
   */
  #moving(spot) {
    const { drawing } = this.history;
    const radius = this.#radius;
    const moved = (/** @type {Pointer} */ to) =>
      move(drawing, spot, this.view.toRoundPoint(to.pixel));
    const below = (/** @type {Pointer} */ to) =>
      spot.kind === "vertex"
        ? spotBelow(drawing, spot.vertex, this.view.toRoundPoint(to.pixel), radius)
        : null;
    return {
      move: (to) => {
        this.history.preview(moved(to));
        this.touched = below(to) ?? null;
      },
      drop: (at) => {
        const target = below(at);
        if (!target || spot.kind !== "vertex") return this.history.commit(moved(at));
        this.history.commit(join(drawing, spot.vertex, target, radius));
        const name = drawing.labels[spot.vertex];
        if (target.kind !== "vertex") tell(`Vertex ${name} now subdivides that edge.`);
        else tell(`Vertex ${name} has become one with ${drawing.labels[target.vertex]}.`);
      },
      cancel: () => this.history.preview(null),
    };
  }

  /**
   * @param {number[]} vertices
   * @param {Pointer} from
   * @returns {Drag}
   */
  #movingAll(vertices, from) {
    const { drawing } = this.history;
    const start = this.view.toRoundPoint(from.pixel);
    const moved = (/** @type {Pointer} */ to) => {
      const end = this.view.toRoundPoint(to.pixel);
      return mapped(drawing, vertices, ([x, y]) => [x + end[0] - start[0], y + end[1] - start[1]]);
    };
    return {
      move: (to) => this.history.preview(moved(to)),
      drop: (at) => this.history.commit(moved(at)),
      cancel: () => this.history.preview(null),
    };
  }

  /**
   * Selects the vertices in a box. With Shift, those that were selected stay so.
   * @param {Pointer} from
   * @returns {Drag}
   */
  #boxing(from) {
    const { positions } = this.history.drawing;
    const before = this.selection.vertices;
    const start = this.view.toPlane(from.pixel);
    const stretch = (/** @type {Pointer} */ to) => {
      const [low, high] = (this.box = corners([start, this.view.toPlane(to.pixel)]));
      const isInside = (/** @type {number} */ v) =>
        positions[v].every((value, axis) => low[axis] <= value && value <= high[axis]);
      this.selection.select(
        [...positions.keys()].filter(isInside).concat(from.shift ? before : []),
      );
    };
    return {
      move: stretch,
      drop: (at) => {
        stretch(at);
        this.box = null;
      },
      cancel: () => {
        this.box = null;
        this.selection.select(before);
      },
    };
  }

  /**
   * What a tap would mean. Under Move, that may be the arrow of a forced stub.
   * @param {Pointer} pointer
   * @returns {Spot}
   */
  #targetAt(pointer) {
    const corner = cornerAt(this.history.drawing, this.view, pointer);
    if (this.tool === "corners") return corner;
    const spot = this.#spotAt(pointer);
    const isArrow =
      corner.kind === "corner" &&
      this.assignments.arrows.some(
        (x) => x.look !== "taken" && `${x.corner}` === `${corner.corner}`,
      );
    return this.tool === "move" && spot.kind === "nothing" && isArrow ? corner : spot;
  }
}
