// The chosen answer: H for a yes, and the argument for a no.

import { showArgument } from "./argument.js";
import { byId, onClick, typed } from "./dom.js";
import { asGraph } from "./drawing.js";
import { Gestures } from "./gestures.js";
import { paint } from "./paint.js";
import { ask } from "./server.js";
import { nameOf } from "./table.js";
import { View } from "./view.js";
import { counted, explain, sentence } from "./words.js";

/** @import { Sentence } from "./argument.js" */
/** @import { Drawing } from "./drawing.js" */
/** @import { Finds } from "./finds.js" */
/** @import { Scene, Step } from "./paint.js" */
/** @import { Cell } from "./table.js" */

/**
 * @typedef {object} Answer from jobs.py
 * @property {"yes" | "no" | "unknown"} verdict
 * @property {string} record
 * @property {number | null} known the index of the find whose H it has
 * @property {number} newVertices
 * @property {number} newEdges
 * @property {number | null} lowerBound for the new vertices, if the smallest H was asked for
 * @property {Sentence[]} sentences
 */

export class AnswerPanel {
  /** @type {Answer | null} */
  answer = null;
  /** @type {Scene | null} */
  scene = null;
  /** @type {Step | null} the sentence that is pointed at */
  step = null;
  /** @type {Drawing | null} */
  #drawing = null;
  /** @type {Cell | null} */
  #cell = null;
  #isAsked = false;
  #isFromFile = false;
  #supposition = "";
  #failure = "";
  #asking = new AbortController();
  #beside = new View(typed("beside", SVGSVGElement), () => this.#paintBeside());

  /**
   * @param {Finds} finds
   * @param {() => void} repaint
   * @param {() => void} onScene hears when a picture has come
   */
  constructor(finds, repaint, onScene) {
    this.finds = finds;
    this.repaint = repaint;
    this.onScene = onScene;
    new Gestures(this.#beside);
    onClick("smallest", () => {
      if (this.#drawing && this.#cell) finds.seekSmallest(this.#drawing, this.#cell.question);
    });
  }

  /** @param {boolean} hasEnded */
  onSearch(hasEnded) {
    const mayBeBetter =
      this.answer?.verdict === "yes" && this.#drawing && this.finds.of(this.#drawing).length;
    if (hasEnded && (mayBeBetter || (this.#isAsked && !this.answer))) this.#fetch();
    else this.#show();
  }

  /** The picture, if it lies in the user's drawing. */
  get sceneInPlace() {
    return this.scene?.drawing ? null : this.scene;
  }

  /**
   * Drops at once what belongs to another drawing or cell. It asks as soon as the verdict is in.
   * @param {Drawing | null} drawing with any corners that the assignments close; null for no answer
   * @param {boolean} isSettled
   * @param {Cell | null} cell
   * @param {string} supposition what these corners stand for
   */
  follow(drawing, isSettled, cell, supposition) {
    this.#supposition = supposition;
    if (drawing !== this.#drawing || cell !== this.#cell) {
      this.#asking.abort();
      [this.#drawing, this.#cell] = [drawing, cell];
      this.#isAsked = false;
      this.#failure = "";
      this.#take(null);
    }
    if (!this.#isAsked && isSettled && (cell?.verdict === "yes" || cell?.verdict === "no"))
      this.#fetch();
    this.#show();
  }

  async #fetch() {
    if (!this.#drawing || !this.#cell) return;
    this.#asking.abort();
    const { signal } = (this.#asking = new AbortController());
    this.#isAsked = true;
    this.#failure = "";
    this.#show();
    const { question } = this.#cell;
    const finds = this.finds.of(this.#drawing);
    const request = { graph: asGraph(this.#drawing), question, known: finds.map((x) => x.record) };
    try {
      for await (const { answer, scene } of ask("answer", request, signal)) {
        if (signal.aborted) return;
        if (answer) this.#isFromFile = finds[answer.known]?.isFromFile ?? false;
        if (answer) this.#take(answer);
        else this.scene = scene;
        this.#show();
        if (scene?.drawing) this.#beside.fit(scene.corners, 0.84);
        if (scene) this.onScene();
      }
    } catch (error) {
      if (signal.aborted) return;
      this.#failure = explain(error);
      this.#show();
    }
  }

  /** @param {Answer | null} answer */
  #take(answer) {
    this.answer = answer;
    this.scene = this.step = null;
    showArgument(answer?.sentences ?? [], (step) => {
      this.step = step;
      this.#paintBeside();
      this.repaint();
    });
  }

  #show() {
    byId("headline").textContent = this.#cell ? headline(this.#cell) : "";
    byId("summary").textContent = this.#failure || this.#summary();
    const { answer } = this;
    const mayShrink = answer?.verdict === "yes" && (answer.lowerBound === null || this.#isFromFile);
    const smallest = typed("smallest", HTMLButtonElement);
    smallest.hidden = !mayShrink || this.#isSought();
    smallest.disabled = this.#drawing !== null && this.finds.soughtFor(this.#drawing) !== null;
    smallest.title = smallest.disabled ? "The search for another cell must end first" : "";
    byId("adopt").hidden = !this.scene?.drawing;
    this.#beside.element.toggleAttribute("hidden", !this.scene?.drawing);
    this.repaint();
  }

  #isSought() {
    if (!this.#drawing || !this.#cell) return false;
    return this.finds.soughtFor(this.#drawing) === nameOf(this.#cell.question);
  }

  #summary() {
    const { answer, scene } = this;
    if (!this.#cell) return "Choose a yes to see H, or a no to see why not.";
    if (!this.#drawing) return "";
    const { verdict, why } = this.#cell;
    if (verdict === "nonplanar") return "G is not planar, so each drawing of it has crossings.";
    if (verdict === "none") return "Move things until nothing is marked in red, or press Tidy.";
    if ([verdict, answer?.verdict].includes("unknown"))
      return "The time ran out. “cubaug solve” can search for longer.";
    if (verdict === "failed") return "";
    if (!answer) return "…";
    if (answer.verdict === "yes") {
      if (this.#isSought()) return "Searching for the smallest H…";
      return `${this.#supposition} ${sizeOf(answer, this.#isFromFile)} ${scene ? whereIs(scene) : "Drawing it…"}`;
    }
    if (!answer.sentences.length) return `${why && sentence(why)} No argument was found in time.`;
    if (this.#supposition) return this.#supposition;
    const where = scene?.drawing ? "The argument speaks of the drawing below. " : "";
    return `${where}Point at a sentence to see what it speaks of.`;
  }

  #paintBeside() {
    const { scene, step } = this;
    if (scene?.drawing) paint(this.#beside, scene.drawing, { scene, step });
  }
}

/** @param {Cell} cell */
function headline({ question, verdict }) {
  const h = `${question.k === 1 ? "connected" : `${question.k}-connected`} H`;
  const what = question.induced ? `${h} with G induced` : h;
  const where = question.fixed ? "extends this drawing" : "exists";
  if (verdict === "yes") return `A ${what} ${where}`;
  if (verdict === "no") return `No ${what} ${where}`;
  if (verdict === "none" || verdict === "nonplanar") return "Only a plane drawing can be extended";
  return question.fixed ? `Does a ${what} extend this drawing?` : `Is there a ${what}?`;
}

/**
 * @param {Answer} answer
 * @param {boolean} isFromFile H has been checked, but a record's lower bound cannot be
 */
function sizeOf({ newVertices, newEdges, lowerBound }, isFromFile) {
  if (!newEdges) return "G is such a graph already.";
  const vertices = newVertices ? counted(newVertices, "vertex") : "no vertex";
  const adds = `adds ${vertices} and ${counted(newEdges, "edge")}`;
  const claim = lowerBound === newVertices ? " The record says that none is smaller." : "";
  if (isFromFile) return `The H of the record ${adds}.${claim}`;
  if (lowerBound === null) return `This one ${adds}.`;
  if (lowerBound === newVertices) return `This one ${adds}, and none is smaller.`;
  return `The best that was found in time ${adds}. Any H adds at least ${counted(lowerBound, "vertex")}.`;
}

/** @param {Scene} scene */
function whereIs({ drawing, notes }) {
  if (notes.length) return notes.map(sentence).join(" ");
  return drawing ? "It is drawn apart, as your drawing is not plane." : "";
}
