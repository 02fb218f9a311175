// The page as a student uses it. Every test also checks that it logs no error and calls no other origin.

import { test as base, expect } from "@playwright/test";
import { waitForDrawing } from "./drawing.js";

export const COUNTDOWN = "x := 3; y := 1; while x do (y := y + x; x := x + (-1))";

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
  }

  /** @param {string} id */
  async choose(id) {
    await this.semantics.selectOption(id);
    await expect(this.semantics).toHaveValue(id);
  }

  async next(times = 1) {
    for (let step = 0; step < times; step++) await this.button("Next step").click();
  }

  /** Goes to the last step, once the run has ended. */
  async toEnd() {
    await expect(this.page.locator(".counter")).not.toContainText("running", { timeout: 60_000 });
    if (await this.button("Last step").isEnabled()) await this.button("Last step").click();
  }

  /** Waits until the page has measured its room and drawn for it. @returns {Promise<void>} */
  async settle() {
    await this.page.evaluate(async () => {
      await document.fonts.ready;
      for (let [known, calm] = ["", 0]; calm < 2; ) {
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        const now = document.body.innerHTML;
        [known, calm] = [now, now === known ? calm + 1 : 0];
      }
    });
  }

  /** Clicks a button, and gives each piece that then flies, with its direction. @param {string} name @returns {Promise<string[]>} */
  flights(name) {
    return this.button(name).evaluate(async (/** @type {HTMLElement} */ button) => {
      for (const layer of document.querySelectorAll(".flights")) layer.setAttribute("data-seen", "");
      button.click();
      for (let frame = 0; frame < 20 && !document.querySelector(".flights:not([data-seen])"); frame++) {
        await new Promise(requestAnimationFrame);
      }
      const ghosts = [...document.querySelectorAll(".flights:not([data-seen]) .ghost")];
      return ghosts.map((it) => `${it.textContent} ${it.getAnimations()[0]?.effect?.getTiming().direction}`);
    });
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
    waitForDrawing(page);
    await use(new App(page));
    expect(faults).toEqual([]);
  },
});

export { expect };
