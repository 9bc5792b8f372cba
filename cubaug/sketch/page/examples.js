// The page opens on the first of these.

/** @import { Drawing } from "./drawing.js" */
/** @import { Point } from "./geometry.js" */

/**
 * @param {Record<string, Point>} vertices by their names, which are single letters
 * @param {string} paths as words
 * @returns {Drawing}
 */
function drawn(vertices, paths) {
  const labels = Object.keys(vertices);
  /** @type {Drawing["edges"]} */
  const edges = [];
  for (const path of paths.split(" ")) {
    const along = [...path].map((name) => labels.indexOf(name));
    for (let i = 1; i < along.length; i++) edges.push([along[i - 1], along[i]]);
  }
  const bends = edges.map(() => []);
  return { labels, positions: Object.values(vertices), edges, bends, closed: [] };
}

/** `question` names the cell of the table that shows what is worth seeing. */
// prettier-ignore
export const EXAMPLES = [
  {
    title: "Two hexagons and two leaves",
    note: "move the leaf l outside, and no becomes yes",
    question: "k3-fixed-induced",
    drawing: drawn(
      {
        a: [0, 60], b: [-104, 120], c: [-208, 60], d: [-208, -60], e: [-104, -120], f: [0, -60],
        g: [104, -120], h: [208, -60], i: [208, 60], j: [104, 120], k: [110, -10], l: [-110, 10],
      },
      "abcdefa fghija ik dl",
    ),
  },
  {
    title: "K(2,3)",
    note: "three faces cannot share three edges",
    question: "k2",
    drawing: drawn({ a: [0, 150], b: [0, -150], c: [-170, 0], d: [0, 0], e: [170, 0] }, "acb adb aeb"),
  },
  {
    title: "A square and two lone vertices",
    note: "move one of them to the other, and no becomes yes",
    question: "k3-fixed",
    drawing: drawn(
      { a: [-120, -120], b: [120, -120], c: [120, 120], d: [-120, 120], p: [0, 0], q: [240, 0] },
      "abcda",
    ),
  },
];
