// Starts the page on the drawing of this tab, on the file, on the last drawing, or on an example.

import { setUpControls } from "./controls.js";
import { EXAMPLES } from "./examples.js";
import { Opener } from "./opening.js";
import { setUpSaving } from "./saving.js";
import { Sheet } from "./sheet.js";
import { recall, shelf } from "./storage.js";
import { tell } from "./words.js";

/** @type {{run: string, file: import("./browsing.js").Contents | null}} */
const { run, file } = await (await fetch("opening.json")).json();

const sheet = new Sheet(run);
const { history, panel, table } = sheet;
setUpControls(sheet);
new Opener(sheet);
setUpSaving(() => ({
  drawing: history.drawing,
  record: panel.answer?.record,
  name: panel.answer ? `sketch-${table.chosen?.button.id}` : "sketch",
}));
start();
holdCopyOfPage().catch(() => {
  // Without it, only a reload while the server is down fails.
});

function start() {
  const own = recall();
  const kept = own ?? shelf()[0];
  if (kept) sheet.resume(kept);
  if (own?.run === run) return;
  if (file) sheet.browser.open(file);
  else if (kept)
    tell("This is your last drawing. Clear starts a new one, and Open has the others.");
  else sheet.open(EXAMPLES[0].drawing, { question: EXAMPLES[0].question, isSpare: true });
}

/** Each run has its own address, and so its own service worker. Those without a copy can go. */
async function holdCopyOfPage() {
  for (const old of await navigator.serviceWorker.getRegistrations()) {
    const isOurs = old.active?.scriptURL === `${old.scope}offline.js`;
    if (isOurs && !(await caches.has(old.scope))) await old.unregister();
  }
  await navigator.serviceWorker.register("offline.js");
}
