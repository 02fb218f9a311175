// After 16 ms of drawing, Yew lets the browser run and goes on from a timer. Until it is through, the document is
// behind the page's state: a button has its old action, an editor its old text, and the draft and the address are
// not saved. No reader can see or act that fast, but a test can. So whatever reads the document once, acts on it
// or leaves it first lets Yew finish. An `expect` does not, so an earlier state may still satisfy it.

/** @typedef {import("@playwright/test").Page} Page */

const OF_PAGE = ["evaluate", "goBack", "goForward", "goto", "reload"];
const OF_KEYBOARD = ["insertText", "press", "type"];
const OF_MOUSE = ["down", "move", "up"];
const OF_LOCATOR = [
  ...["allInnerTexts", "allTextContents", "boundingBox", "count", "evaluate", "evaluateAll", "getAttribute"],
  ...["innerHTML", "innerText", "inputValue", "isEnabled", "isVisible", "textContent"],
  ...["check", "click", "dispatchEvent", "fill", "focus", "hover", "press", "pressSequentially", "selectOption", "tap"],
];

/** @type {WeakSet<object>} */
const patched = new WeakSet();

/** Our timer is due after Yew's. If it is not 16 ms late, Yew has not set another. @returns {Promise<void>} */
async function drawn() {
  for (let turn = 0, start = -Infinity; turn < 30 && performance.now() - start >= 16; turn++) {
    start = performance.now();
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}

/** Runs in the page, until it has measured its room and drawn for it. @returns {Promise<void>} */
export async function settled() {
  await document.fonts.ready;
  for (let [known, calm] = ["", 0]; calm < 2; ) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const now = document.body.innerHTML;
    [known, calm] = [now, now === known ? calm + 1 : 0];
  }
}

/** Lets Yew finish in each frame, so none may forbid scripts. @param {Page} page @returns {Promise<unknown>} */
export function finishDrawing(page) {
  // A document that is being replaced has nothing left to draw.
  return Promise.allSettled(page.frames().map((frame) => frame.evaluate(drawn)));
}

/** @template {object} T @param {T} owner @param {string[]} names @param {(self: T) => Page} pageOf @returns {void} */
function waitBefore(owner, names, pageOf) {
  for (const name of patched.has(owner) ? [] : names) {
    const method = /** @type {Function} */ (Reflect.get(owner, name));
    /** @this {T} @param {unknown[]} given */
    const patient = async function (...given) {
      await finishDrawing(pageOf(this));
      return Reflect.apply(method, this, given);
    };
    Reflect.set(owner, name, patient);
  }
  patched.add(owner);
}

/** @param {Page} page @returns {void} */
export function waitForDrawing(page) {
  waitBefore(page, OF_PAGE, () => page);
  waitBefore(page.keyboard, OF_KEYBOARD, () => page);
  waitBefore(page.mouse, OF_MOUSE, () => page);
  /** @type {import("@playwright/test").Locator} */
  const everyLocator = Object.getPrototypeOf(page.locator("html"));
  waitBefore(everyLocator, OF_LOCATOR, (locator) => locator.page());
}
