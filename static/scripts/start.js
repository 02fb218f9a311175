// Starts the page. It runs before the body is read, and is a plain script rather than a module, which
// a sandboxed frame could not load from an ordinary server.

import init from "petitpas-web";
import { download } from "./download.js";
import { attach, select } from "./editor.js";
import { addFonts } from "./fonts.js";
import { rescue, warnOfRefusedStyles } from "./messages.js";
import { keepForOffline } from "./offline.js";
import { findSources } from "./sources.js";

/** @returns {Promise<void>} */
async function start() {
  const sources = await findSources();
  addFonts(sources);
  Object.assign(globalThis, { petitpasEditor: { attach, select } });
  await init({ module_or_path: download ?? sources.module });
  warnOfRefusedStyles();
  keepForOffline();
}

/** @param {unknown} error @returns {void} */
function rescueFromTrap(error) {
  if (error instanceof WebAssembly.RuntimeError) rescue();
}

addEventListener("error", (event) => rescueFromTrap(event.error));
addEventListener("unhandledrejection", (event) => rescueFromTrap(event.reason));

document.documentElement.classList.add("started");
addEventListener("DOMContentLoaded", () => {
  document.querySelector(".unstarted")?.remove();
  start().catch((error) => {
    console.error(error);
    rescue({ mayBeHost: true });
  });
});
