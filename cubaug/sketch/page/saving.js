// Saves the graph, the answer record, or a picture. The graph needs no server.

import { byId, html, isTyping, showText, typed } from "./dom.js";
import { asGraph } from "./drawing.js";
import { askOnce } from "./server.js";
import { explain, tell } from "./words.js";

/** @import { Drawing } from "./drawing.js" */

/**
 * `record` is that of the chosen answer, once it has come, and `name` is for its files.
 * @typedef {{drawing: Drawing, record: string | undefined, name: string}} Shown
 */

/** @param {() => Shown} shown */
export function setUpSaving(shown) {
  const dialog = typed("save-dialog", HTMLDialogElement);
  /** @type {Record<string, (what: Shown) => void>} */
  const savers = {
    "save-graph": ({ drawing }) => download("sketch.json", `${JSON.stringify(asGraph(drawing))}\n`),
    "save-record": ({ record, name }) => download(`${name}.json`, `${record}\n`),
    "save-svg": (what) => savePicture(what, "svg", "svg"),
    "save-tikz": (what) => savePicture(what, "tikz", "tex"),
  };
  byId("save").addEventListener("click", () => dialog.showModal());
  for (const [id, save] of Object.entries(savers)) {
    byId(id).addEventListener("click", () => {
      dialog.close();
      save(shown());
    });
  }
  document.addEventListener("copy", (event) => {
    if (isTyping() || getSelection()?.toString()) return;
    event.clipboardData?.setData("text/plain", JSON.stringify(asGraph(shown().drawing)));
    event.preventDefault();
    tell("Copied the graph as JSON.");
  });
}

/**
 * @param {boolean} hasRecord
 * @param {boolean} showsAssignments
 */
export function offerRecord(hasRecord, showsAssignments) {
  const note =
    "Arrows are not saved. A record or picture of one assignment has the other corners closed.";
  showText("save-note", showsAssignments ? note : "");
  typed("save-record", HTMLButtonElement).disabled = !hasRecord;
  byId("record-note").textContent = hasRecord
    ? "with H or the certificate, for “cubaug verify”"
    : `choose ${showsAssignments ? "one assignment" : "a yes or a no"} first`;
}

/**
 * @param {Shown} shown
 * @param {string} format
 * @param {string} extension
 */
async function savePicture({ drawing, record, name }, format, extension) {
  tell("Drawing the picture…");
  try {
    const { text } = await askOnce("picture", { format, record, graph: asGraph(drawing) });
    download(`${name}.${extension}`, text);
    tell("");
  } catch (error) {
    tell(explain(error));
  }
}

/**
 * @param {string} name
 * @param {string} text
 */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(html("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
