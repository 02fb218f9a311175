// Loads the part of the WebAssembly that a first visit does without. web/src/browser/rest.rs calls this.

/** The first part's exports. One of them is named after the rest's file, unless the build is whole. @typedef {WebAssembly.Exports} First */

/** Enough for the slowest mobile network. A download that has stalled can then be tried again. */
const PATIENCE_MILLISECONDS = 90_000;

let isLoaded = false;
/** @type {Promise<void> | undefined} */
let loading;

/** The single-file build carries the rest, and says where. @param {First} first @returns {string | undefined} */
const address = (first) =>
  document.getElementById("petitpas")?.dataset.rest ?? Object.keys(first).find((name) => name.endsWith(".wasm"));

/** @param {First} first @returns {boolean} */
const isHere = (first) => isLoaded || !address(first);

/** Says whether it worked. After a failure, the next call tries again. @param {First} first @param {(hasWorked: boolean) => void} done @returns {void} */
function load(first, done) {
  loading ??= fetch(address(first) ?? "", { signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) })
    .then((response) => response.arrayBuffer())
    .then((bytes) => WebAssembly.instantiate(bytes, { first }))
    .then(() => {
      isLoaded = true;
    })
    .catch(() => {
      loading = undefined;
    });
  loading.then(() => done(isLoaded));
}

/** The last resort, for a call that did not wait: it holds up the page, where otherwise it would trap. @param {First} first @returns {void} */
function loadAtOnce(first) {
  console.error(new Error("petitpas needed the rest of its code before it had asked for it."));
  try {
    const request = new XMLHttpRequest();
    request.open("GET", address(first) ?? "", false);
    // A synchronous request can only give text, and this encoding keeps each byte.
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    const bytes = Uint8Array.from(request.responseText, (letter) => letter.charCodeAt(0));
    new WebAssembly.Instance(new WebAssembly.Module(bytes), { first });
    isLoaded = true;
  } catch {
    giveUp();
  }
}

/** start.js takes this for a trap, and rescues the program's text. @returns {void} */
function giveUp() {
  reportError(new WebAssembly.RuntimeError("The rest of petitpas could not be loaded."));
}

Object.assign(globalThis, { petitpasRest: { isHere, load, loadAtOnce, giveUp } });
