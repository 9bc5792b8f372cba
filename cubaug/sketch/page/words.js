// What the page says in passing, and how.

import { showText } from "./dom.js";

let timer = 0;

/**
 * Shows a message for as long as it takes to read. An empty one takes the last away.
 * @param {string} text
 */
export function tell(text) {
  showText("message", text);
  clearTimeout(timer);
  timer = setTimeout(() => showText("message", ""), 3000 + 60 * text.length);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${count === 1 ? noun : `${noun.replace("vertex", "vertice")}s`}`;
}

/** @param {import("./drawing.js").Drawing} drawing */
export function sizeInWords({ labels, edges }) {
  return `${counted(labels.length, "vertex")} and ${counted(edges.length, "edge")}`;
}

/**
 * cubaug's messages are clauses. One that starts with the name of a file keeps its case.
 * @param {string} clause
 */
export function sentence(clause) {
  const text = /^[a-z]+ /.test(clause) ? clause[0].toUpperCase() + clause.slice(1) : clause;
  return /[.?]$/.test(text) ? text : `${text}.`;
}

/** @param {unknown} error */
export function explain(error) {
  return sentence(error instanceof Error ? error.message : `${error}`);
}
