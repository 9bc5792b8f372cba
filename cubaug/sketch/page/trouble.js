// The line below the table, which says what is wrong with the drawing.

import { showText } from "./dom.js";
import { faultsOf } from "./faults.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Faults } from "./faults.js" */
/** @import { Table } from "./table.js" */

/**
 * @param {Drawing} drawing
 * @param {number} scale of the view
 * @param {Table} table
 */
export function showTrouble(drawing, scale, table) {
  const { crowded, overlaps } = faultsOf(drawing, scale);
  const said = crowded.slice(0, 1).map(({ vertex, degree }) => {
    return `Vertex ${drawing.labels[vertex]} has degree ${degree}, and a cubic graph allows only 3.`;
  });
  const unasked = [...table.cells.values()].find(({ verdict }) => verdict === "none");
  if (overlaps.length) said.push(notJoined(drawing, overlaps));
  else if (unasked) said.push(`This drawing is not plane: ${unasked.why}.`);
  showText("trouble", table.failure || said.join(" "));
}

/**
 * @param {Drawing} drawing
 * @param {Faults["overlaps"]} overlaps
 */
function notJoined({ labels, edges }, overlaps) {
  const ofVertices = overlaps.find(({ first, second }) => "vertex" in first && "vertex" in second);
  const { first, second } = ofVertices ?? overlaps[0];
  const [one, other] = [first, second].map((part) =>
    "vertex" in part ? labels[part.vertex] : edges[part.edge].map((v) => labels[v]).join("-"),
  );
  if ("edge" in first) return `The edges ${one} and ${other} lie on each other. Drag one aside.`;
  const what = "vertex" in second ? "vertex" : "the edge";
  return `Vertex ${one} touches ${what} ${other}, but they are not joined. Move it away, or drop it there to join them.`;
}
