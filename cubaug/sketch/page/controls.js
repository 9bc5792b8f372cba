// The buttons and keys that act on the sheet, and the line that explains the tool.

import { byId, isTyping, onClick, typed } from "./dom.js";
import { EMPTY } from "./drawing.js";

/** @import { Tool } from "./editor.js" */
/** @import { Sheet } from "./sheet.js" */

/** @type {Record<Tool, string>} */
const HINTS = {
  draw: "Click for a vertex, and drag from one for an edge. Click an edge to subdivide it, or drag to bend it.",
  move: "Drag a vertex to move it, or a box to select several. Double-click a vertex to rename it.",
  erase: "Click a vertex, an edge or a bend to delete it.",
  corners:
    "Click beside a vertex to close that corner to new edges, or to open it. With Shift, all along its face.",
};
/** @type {Record<string, string | undefined>} keys that press a button, while that is shown */
const SHORTCUTS = {
  arrowleft: "previous-assignment",
  arrowright: "next-assignment",
  pageup: "previous-graph",
  pagedown: "next-graph",
  "ctrl-o": "open",
  "ctrl-s": "save",
};
const ZOOM_STEP = 1.3;

/** @param {Sheet} sheet */
export function setUpControls(sheet) {
  const { editor, gestures, history, selection, view } = sheet;

  /** @param {Tool} tool */
  function take(tool) {
    editor.tool = tool;
    for (const id of Object.keys(HINTS)) byId(id).setAttribute("aria-pressed", `${id === tool}`);
    const isTouch = matchMedia("(pointer: coarse)").matches;
    byId("hint").textContent = isTouch ? HINTS[tool].replaceAll("Click", "Tap") : HINTS[tool];
    sheet.repaint();
  }

  /** @type {Record<string, () => void>} by the ids of their buttons */
  const buttons = {
    draw: () => take("draw"),
    move: () => take("move"),
    erase: () => take("erase"),
    corners: () => {
      take("corners");
      sheet.showAssignments(true);
    },
    rename: () => editor.rename(),
    undo: () => sheet.travel(() => history.undo()),
    redo: () => sheet.travel(() => history.redo()),
    clear: () => {
      sheet.browser.close();
      sheet.open(EMPTY, {});
      take("draw");
    },
    tidy: () => sheet.tidy(),
    "zoom-in": () => view.zoom(ZOOM_STEP),
    "zoom-out": () => view.zoom(1 / ZOOM_STEP),
    fit: () => sheet.fit(),
  };
  const erase = () => gestures.isUnderWay || editor.eraseChosen();
  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    d: buttons.draw,
    m: buttons.move,
    e: buttons.erase,
    c: buttons.corners,
    a: () => sheet.showAssignments(!sheet.assignments.isShown),
    f: buttons.fit,
    f2: buttons.rename,
    "+": buttons["zoom-in"],
    "=": buttons["zoom-in"],
    "-": buttons["zoom-out"],
    delete: erase,
    backspace: erase,
    escape: () => (gestures.isUnderWay ? gestures.cancel() : selection.select([])),
    "ctrl-a": () => selection.select([...history.drawing.labels.keys()]),
    "ctrl-z": buttons.undo,
    "ctrl-shift-z": buttons.redo,
    "ctrl-y": buttons.redo,
  };

  for (const [id, act] of Object.entries(buttons)) onClick(id, act);
  document.addEventListener("keydown", (event) => {
    const act = keys[keyName(event)] ?? pressing(SHORTCUTS[keyName(event)]);
    if (!act || event.altKey || isTyping()) return;
    event.preventDefault();
    act();
  });
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
  }
  take("draw");
}

/** @param {string | undefined} id */
function pressing(id) {
  return id && byId(id).offsetParent ? () => byId(id).click() : undefined;
}

/** @param {KeyboardEvent} event */
function keyName({ key, ctrlKey, metaKey, shiftKey }) {
  if (!ctrlKey && !metaKey) return key.toLowerCase();
  return `ctrl-${shiftKey ? "shift-" : ""}${key.toLowerCase()}`;
}

/** @param {Sheet} sheet */
export function updateControls({ history, editor, view, table, assignments }) {
  const isEmpty = !history.drawing.labels.length;
  const disabled = {
    undo: !history.canUndo,
    redo: !history.canRedo,
    clear: isEmpty,
    tidy: isEmpty,
  };
  for (const [id, value] of Object.entries(disabled)) typed(id, HTMLButtonElement).disabled = value;
  byId("evidence").hidden = table.chosen?.verdict !== "yes";
  byId("show-h").setAttribute("aria-pressed", `${!assignments.isShown}`);
  byId("show-assignments").setAttribute("aria-pressed", `${assignments.isShown}`);
  const isOnPaper = !editor.touched || editor.touched.kind === "nothing";
  const cursors = {
    draw: isOnPaper ? "crosshair" : "pointer",
    move: isOnPaper ? "default" : editor.touched?.kind === "corner" ? "help" : "move",
    corners: isOnPaper ? "default" : "pointer",
    erase: isOnPaper ? "default" : "pointer",
  };
  view.element.style.cursor = cursors[editor.tool];
}
