// Ties the drawing to its answers: each change goes to the table, the panel, the paint and the store.

import { AnswerPanel } from "./answer.js";
import { Assignments } from "./assignments.js";
import { Browser } from "./browsing.js";
import { updateControls } from "./controls.js";
import { byId, onClick, typed } from "./dom.js";
import { asGraph, EMPTY } from "./drawing.js";
import { Editor } from "./editor.js";
import { Finds } from "./finds.js";
import { Gestures } from "./gestures.js";
import { History } from "./history.js";
import { paint } from "./paint.js";
import { offerRecord } from "./saving.js";
import { Selection } from "./selection.js";
import { askOnce } from "./server.js";
import { current, Keeper } from "./storage.js";
import { nameOf, Table } from "./table.js";
import { showTrouble } from "./trouble.js";
import { View } from "./view.js";
import { explain, tell } from "./words.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Kept } from "./storage.js" */

// The shares of the sheet that G may fill, with room for H around it, and that H may fill.
const [SHARE_OF_G, SHARE_OF_H] = [0.62, 0.82];

export class Sheet {
  #willPaint = false;
  /** The view follows an answer that the user has just chosen, but holds still during edits. */
  #mayRefit = true;
  /** @type {Drawing} one that can be had again, like an example, and need not be kept when it goes */
  #spare = EMPTY;

  /** @param {string} run tells the runs of the server apart */
  constructor(run) {
    const repaint = () => this.repaint();
    const follow = () => this.#follow();
    this.history = new History(() => this.#onEdit());
    this.keeper = new Keeper(run, () => this.#keep());
    this.view = new View(typed("sheet", SVGSVGElement), repaint);
    this.selection = new Selection(this.history, repaint, (points) => {
      if (points.some((point) => !this.view.shows(point, 20))) this.fit();
    });
    this.assignments = new Assignments(this.selection, follow);
    this.editor = new Editor(this);
    this.gestures = new Gestures(this.view, this.editor);
    this.browser = new Browser(this);
    this.finds = new Finds((hasEnded) => {
      this.panel.onSearch(hasEnded);
      if (hasEnded) this.#keep();
    });
    this.panel = new AnswerPanel(this.finds, repaint, () => this.#onScene());
    this.table = new Table(follow, () => this.#onChoice());
    onClick("show-h", () => this.showAssignments(false));
    onClick("show-assignments", () => this.showAssignments(true));
    onClick("adopt", () => this.#adopt());
  }

  #onEdit() {
    const { drawing, isSettled } = this.history;
    this.editor.touched = null;
    this.selection.select(this.selection.vertices); // A later vertex may get the name of a lost one.
    this.#mayRefit = false;
    this.table.follow(drawing, isSettled);
    if (isSettled) this.#keep();
  }

  #follow() {
    const { drawing, isSettled } = this.history;
    const { assignments, table } = this;
    assignments.follow(drawing, isSettled, table.chosen);
    const asked = assignments.isShown ? assignments.narrowed : drawing;
    this.panel.follow(asked, isSettled, table.chosen, assignments.supposition);
  }

  #onChoice() {
    this.#mayRefit = true;
    this.#keep();
  }

  #keep() {
    const { steps, now } = this.history;
    const question = this.table.chosen?.button.id ?? null;
    const finds = this.finds.of(steps[now]);
    if (!this.keeper.keep({ steps, now, question, finds, isSpare: !this.holdsWork })) {
      tell("The browser cannot keep this drawing. Save it, or forget some others under Open.");
    }
  }

  #onScene() {
    // On a small screen, the table would hide that there is something to read below it.
    const hasMore = this.panel.answer?.verdict === "no" || !this.panel.sceneInPlace;
    const isAskedFor = this.#mayRefit || this.assignments.supposition;
    if (isAskedFor && hasMore) byId("summary").scrollIntoView({ block: "nearest" });
    const isCutOff =
      this.panel.sceneInPlace && this.#ink().some((point) => !this.view.shows(point, 20));
    const showsAllOfG = this.history.drawing.positions.every((point) => this.view.shows(point));
    if (this.#mayRefit && isCutOff && showsAllOfG) this.fit();
  }

  /** Points that span what is drawn. */
  #ink() {
    const { positions, bends } = this.history.drawing;
    const scene = this.panel.sceneInPlace;
    if (!scene) return positions.concat(bends.flat());
    return scene.corners.concat(scene.faces.map((face) => face.spot));
  }

  fit() {
    const { labels } = this.history.drawing;
    const isRoomy = !this.panel.sceneInPlace && labels.length < 40;
    this.view.fit(this.#ink(), isRoomy ? SHARE_OF_G : SHARE_OF_H);
  }

  /** Whether the user has put work into the drawing. */
  get holdsWork() {
    const drawing = current(this.history);
    const wasSearched = this.finds.of(drawing).some((find) => !find.isFromFile);
    return drawing.labels.length > 0 && (drawing !== this.#spare || wasSearched);
  }

  /**
   * Another graph, as one step that can be undone. The drawing before is kept by itself.
   * @param {Drawing} drawing
   * @param {{question?: string, isSpare?: boolean}} how `question` names a cell to choose
   */
  open(drawing, { question, isSpare }) {
    this.keeper.turnTo();
    if (isSpare) this.#spare = drawing;
    this.assignments.lookAtAll();
    this.selection.select([]);
    this.#redraw(drawing);
    if (question || !drawing.labels.length) this.table.choose(question ?? null);
  }

  /**
   * Goes on with a drawing that was kept, and with its own steps to undo.
   * @param {Kept} kept
   */
  resume(kept) {
    this.keeper.turnTo(kept);
    if (kept.isSpare) this.#spare = current(kept);
    this.finds.include(kept.finds);
    this.assignments.lookAtAll();
    this.selection.select([]);
    this.history.restore(kept.steps, kept.now);
    this.table.choose(kept.question);
    this.fit();
  }

  /** @param {Drawing} drawing */
  #redraw(drawing) {
    this.gestures.cancel();
    this.history.commit(drawing);
    this.#mayRefit = true;
    this.fit();
  }

  /** The drawing below the table becomes the user's. */
  #adopt() {
    const { scene } = this.panel;
    if (scene?.drawing) this.#redraw({ ...scene.drawing, closed: this.history.drawing.closed });
  }

  /**
   * They belong to a drawing, so the fixed question of the chosen row is taken.
   * @param {boolean} isWanted
   */
  showAssignments(isWanted) {
    this.assignments.isWanted = isWanted;
    const question = this.table.chosen?.question ?? { k: 3, induced: false };
    if (isWanted) this.table.choose(nameOf({ ...question, fixed: true }));
    else this.#follow();
  }

  /**
   * Undoes or redoes. The view follows if that step replaced the whole drawing.
   * @param {() => void} go
   */
  travel(go) {
    this.gestures.cancel();
    const before = new Set(this.history.drawing.positions.map(String));
    go();
    const { positions } = this.history.drawing;
    const isCutOff = positions.some((point) => !this.view.shows(point));
    const isNew = positions.length > 1 && !positions.some((point) => before.has(`${point}`));
    if (isNew && (isCutOff || !this.selection.vertices.length)) this.fit();
  }

  async tidy() {
    const { drawing } = this.history;
    tell("Laying it out…");
    try {
      const tidied = await askOnce("tidy", { graph: asGraph(drawing) });
      if (drawing === this.history.drawing) this.#redraw(tidied.drawing);
      tell(tidied.isPlanar ? "" : "The graph is not planar, so some edges must cross.");
    } catch (error) {
      tell(explain(error));
    }
  }

  /** Once before the next frame, however often it is called. */
  repaint() {
    if (this.#willPaint) return;
    this.#willPaint = true;
    requestAnimationFrame(() => {
      this.#willPaint = false;
      const { history, view, editor, panel, assignments, table } = this;
      const { sceneInPlace: scene, step } = panel;
      const ignoresClosed = table.chosen?.question.fixed === false;
      paint(view, history.drawing, { scene, step, editor, assignments, ignoresClosed });
      updateControls(this);
      showTrouble(history.drawing, view.scale, table);
      for (const part of [this.selection, this.browser, assignments]) part.show();
      offerRecord(panel.answer !== null, assignments.isShown);
    });
  }
}
