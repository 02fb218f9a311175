// After 16 ms of drawing, Yew lets the browser run and goes on from a timer. Until it is through, the document is
// behind the page's state, and the draft and the address are not saved. No reader can see or reload that
// fast, but a test can. So whatever reads the document once, or leaves it, first lets Yew finish.

/** @typedef {import("@playwright/test").Page} Page */

const NAVIGATIONS = ["goto", "reload", "goBack", "goForward"];
const READINGS = [
  ...["all", "allInnerTexts", "allTextContents", "boundingBox", "count", "evaluate", "evaluateAll"],
  ...["getAttribute", "innerHTML", "innerText", "inputValue", "isEnabled", "isVisible", "textContent"],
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

/** @param {object} owner @param {string[]} names @param {(self: object) => Page} pageOf @returns {void} */
function waitBefore(owner, names, pageOf) {
  for (const name of patched.has(owner) ? [] : names) {
    const method = Reflect.get(owner, name);
    /** @this {object} @param {unknown[]} given */
    const patient = async function (...given) {
      // A page that is being replaced has nothing left to draw.
      await pageOf(this).evaluate(drawn).catch(() => {});
      return Reflect.apply(method, this, given);
    };
    Reflect.set(owner, name, patient);
  }
  patched.add(owner);
}

/** @param {Page} page @returns {void} */
export function waitForDrawing(page) {
  waitBefore(page, NAVIGATIONS, () => page);
  waitBefore(Object.getPrototypeOf(page.locator("html")), READINGS, (locator) => /** @type {import("@playwright/test").Locator} */ (locator).page());
}
