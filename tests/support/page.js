// The page as a student uses it. Every test also checks that it logs no error and calls no other origin.

import { test as base, expect } from "@playwright/test";
import { finishDrawing, settled, waitForDrawing } from "./drawing.js";

export const COUNTDOWN = "x := 3; y := 1; while x do (y := y + x; x := x + (-1))";

/** For what follows a long run or a search: only the test's own limit bounds the wait. */
export const LONG = { timeout: 600_000 };

export class App {
  /** @param {import("@playwright/test").Page} page */
  constructor(page) {
    this.page = page;
    this.program = page.getByRole("textbox", { name: "Program", exact: true });
    this.state = page.getByRole("textbox", { name: "Initial state" });
    this.semantics = page.getByRole("combobox", { name: "Semantics", exact: true });
    this.slider = page.getByRole("slider", { name: "Step" });
    this.configuration = this.region("Configuration");
    this.rule = this.region("Rule");
    this.trace = this.region("Trace");
    this.derivation = this.region("Derivation");
    this.after = this.configuration.locator(".after");
    this.ending = page.locator(".ending");
    this.diagnostics = page.locator("#diagnostics");
    // The hosting tests give a frame.
    waitForDrawing(this.ending.page());
  }

  /** @param {string} name */
  region(name) {
    return this.page.getByRole("region", { name, exact: true });
  }

  /** @param {string | RegExp} name */
  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** The whole program, of which the editor draws only the lines in view. @returns {Promise<string>} */
  text() {
    return this.program.evaluate((editor) => ("value" in editor ? String(editor.value) : ""));
  }

  /** Opens the page on the plain form of a link. @param {Record<string, string>} link */
  async open(link = {}) {
    const fragment = new URLSearchParams(link).toString();
    await this.page.goto(fragment ? `./#${fragment}` : "./");
    await expect(this.page.getByRole("heading", { name: "petitpas" })).toBeVisible();
    // Yew spreads a long first drawing over several tasks, and listens for keys in the last.
    await this.page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve, { timeout: 1000 })));
    // A font that came later would move things under the pointer.
    await this.page.evaluate(async () => void (await document.fonts.ready));
  }

  /** @param {string} id */
  async choose(id) {
    await this.semantics.selectOption(id);
    await expect(this.semantics).toHaveValue(id);
  }

  async next(times = 1) {
    for (let step = 0; step < times; step++) await this.button("Next step").click();
  }

  /** Waits for the end of the run that was last asked for. */
  async hasEnded() {
    // Until then, the counter is that of an earlier run.
    await finishDrawing(this.page);
    await expect(this.page.locator(".counter")).not.toContainText(/running|calcul/, LONG);
  }

  /** Goes to the last step, once the run has ended. */
  async toEnd() {
    await this.hasEnded();
    if (await this.button("Last step").isEnabled()) await this.button("Last step").click();
  }

  /** Waits until the page has measured its room and drawn for it. @returns {Promise<void>} */
  settle() {
    return this.page.evaluate(settled);
  }

  /** Closes the dialog with Escape. The page hears of it a frame later, and only then moves the focus. */
  async dismiss() {
    await this.page.keyboard.press("Escape");
    await expect(this.page.locator("dialog")).toHaveCount(0);
  }

  /** Clicks a button, and gives each piece that then flies, with its direction. @param {string} name @returns {Promise<string[]>} */
  async flights(name) {
    await this.settle();
    // They are noted as they leave, since they may have landed by the next frame.
    const flown = await this.page.evaluateHandle(() => {
      /** @type {string[]} */
      const pieces = [];
      new MutationObserver((changes) => {
        for (const layer of changes.flatMap(({ addedNodes }) => [...addedNodes])) {
          if (!(layer instanceof Element && layer.isConnected)) continue;
          for (const it of layer.querySelectorAll(".flights .ghost")) {
            pieces.push(`${it.textContent} ${it.getAnimations()[0]?.effect?.getTiming().direction}`);
          }
        }
      }).observe(document.body, { childList: true });
      return pieces;
    });
    await this.button(name).click();
    await this.settle();
    return flown.jsonValue();
  }

  /** @param {string} text such as "9 of 17" */
  async isAt(text) {
    await expect(this.page.getByText(`Step ${text}`, { exact: true })).toBeVisible({ timeout: 60_000 });
  }
}

/** @type {import("@playwright/test").TestType<import("@playwright/test").PlaywrightTestArgs & import("@playwright/test").PlaywrightTestOptions & { app: App }, import("@playwright/test").PlaywrightWorkerArgs>} */
export const test = base.extend({
  app: async ({ page, baseURL }, use) => {
    /** @type {string[]} */
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      const { protocol, origin } = new URL(request.url());
      if (protocol.startsWith("http") && origin !== new URL(baseURL ?? "").origin) faults.push(request.url());
    });
    await use(new App(page));
    expect(faults).toEqual([]);
  },
});

export { expect };
