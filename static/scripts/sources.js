// Where the WebAssembly and the fonts come from.
//
// A sandboxed frame has no origin, so even its own server is foreign to it, and it may fetch nothing
// that the server has not opened to everyone. It may still run a script, so there the files come packed
// in one. The single file carries that same script inside it.

import * as addresses from "./files.js";

/** Each file's address, or its content. @typedef {Record<keyof typeof addresses, string | ArrayBuffer>} Sources */

/** @returns {Promise<Sources>} */
export async function findSources() {
  if (!window.petitpasFiles && window.origin === "null") await runScript(BUILD.packed);
  const packed = window.petitpasFiles;
  if (!packed) return addresses;
  delete window.petitpasFiles;
  return /** @type {Sources} */ (
    Object.fromEntries(Object.entries(packed).map(([name, base64]) => [name, decode(base64)]))
  );
}

/** @param {string} src @returns {Promise<unknown>} */
const runScript = (src) =>
  new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });

/** @param {string} base64 @returns {ArrayBuffer} */
function decode(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes.buffer;
}
