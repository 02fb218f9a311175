// Asks for the WebAssembly at once, so that it arrives while the rest of the script runs. Import this early.

import { module } from "./files.js";

/** Undefined in the single file and in a sandboxed frame, whose files come packed. */
export const download = BUILD.packed && window.origin !== "null" ? fetch(module) : undefined;

download?.catch(() => {
  // A failure is reported where the download is used.
});
