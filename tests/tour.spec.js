// A short tour in Firefox and in WebKit. Every other test runs in Chromium alone.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { POLICY } from "../static/scripts/policy.js";
import { settled } from "./support/drawing.js";
import { firefox } from "./support/firefox.js";
import { courseAround, expect, test } from "./support/host.js";
import { COUNTDOWN } from "./support/page.js";
import { PORT } from "./support/server.js";
import { webkit } from "./support/webkit.js";

/** The page as a reader uses it, through a browser's few commands. */
class Visitor {
  /** @param {import("./support/tab.js").Tab} tab */
  constructor(tab) {
    this.tab = tab;
  }

  /** Calls a function in the page. */
  run(action, ...values) {
    return this.tab.evaluate(`(${action})(...${JSON.stringify(values)})`);
  }

  /** Loads the page afresh, and watches it for errors, as WebKit's console cannot be read. */
  async open(address, link = {}) {
    expect(await this.errors()).toEqual([]);
    await this.tab.open("about:blank");
    await this.tab.open(`${address}#${new URLSearchParams({ lang: "en", program: COUNTDOWN, ...link })}`);
    await this.run(() => {
      window.errors = [];
      addEventListener("error", (event) => window.errors.push(event.message));
      addEventListener("unhandledrejection", (event) => window.errors.push(String(event.reason)));
      console.error = (message) => window.errors.push(String(message));
    });
    await this.sees(".counter", "Step");
    await expect.poll(() => this.run(() => [...document.fonts].every((font) => font.status === "loaded"))).toBe(true);
    await this.run(settled);
  }

  errors() {
    return this.run(() => window.errors ?? []);
  }

  sees(selector, text) {
    return expect.poll(() => this.run((it) => document.querySelector(it)?.textContent ?? "", selector)).toContain(text);
  }

  style(selector, property) {
    return this.run((it, name) => getComputedStyle(document.querySelector(it))[name], selector, property);
  }

  async box(selector) {
    await this.run(settled);
    return this.run((it) => document.querySelector(it).getBoundingClientRect().toJSON(), selector);
  }

  async click(name) {
    await this.run(settled);
    const middle = await this.run((name) => {
      const isNamed = (it) => (it.getAttribute("aria-label") ?? it.textContent) === name;
      const { x, y, width, height } = [...document.querySelectorAll("button")].find(isNamed).getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    }, name);
    await this.tab.drag(middle, middle);
  }

  /** How much of the frame the tree takes in its tighter direction, or 0 if any of it is outside. */
  treeFill() {
    return this.run(() => {
      const frame = document.querySelector(".main .frame").getBoundingClientRect();
      const parts = [...document.querySelectorAll(".main :is(.concluded, .side)")].map((it) =>
        it.getBoundingClientRect(),
      );
      const [left, top] = ["left", "top"].map((edge) => Math.min(...parts.map((part) => part[edge])));
      const [right, bottom] = ["right", "bottom"].map((edge) => Math.max(...parts.map((part) => part[edge])));
      const isInside = left >= frame.left && top >= frame.top && right <= frame.right && bottom <= frame.bottom;
      return isInside ? Math.max((right - left) / frame.width, (bottom - top) / frame.height) : 0;
    });
  }
}

const STOPS = {
  async "a step, by button and by key, in colour"(visitor, { address }) {
    await visitor.open(address, { step: "7" });
    await visitor.click("Next step");
    await visitor.sees(".counter", "Step 8 of 17");
    await visitor.tab.press("ArrowRight");
    await visitor.sees(".rule", "The test x is 2");
    expect(await visitor.style("button.primary", "backgroundColor")).toBe("rgb(51, 71, 168)");
    expect(await visitor.style(".stage .m0", "backgroundColor")).toBe("rgb(253, 230, 210)");
  },

  async "a tree under Fit stays whole, and fills its frame"(visitor, { address }) {
    await visitor.open(address, { semantics: "imp-big", step: "20" });
    await visitor.click("Fit");
    for (let step = 21; step <= 27; step++) {
      await visitor.click("Next step");
      await visitor.sees(".counter", `Step ${step} of`);
      await expect.poll(() => visitor.treeFill()).toBeGreaterThan(0.8);
    }
  },

  async "dragging moves a tree, and selects nothing"(visitor) {
    for (let press = 0; press < 4; press++) await visitor.click("Zoom in");
    // Subtrees fold to suit the new scale, and the current node is then brought back into view.
    await visitor.sees(".main .drawing", "levels");
    const node = ".main .current > .concluded > .conclusion";
    const { x, y, width, height } = await visitor.box(node);
    const start = [x + width / 4, y + height / 2];
    await visitor.tab.drag(start, [start[0] + 160, start[1]]);
    await expect.poll(async () => (await visitor.box(node)).x).toBeGreaterThan(x + 80);
    expect(await visitor.run(() => String(getSelection()))).toBe("");
  },

  async Compare(visitor, { address }) {
    await visitor.open(address, { semantics: "imp-sos", step: "4" });
    await visitor.click("Compare");
    await visitor.sees(".correspondence", "Both end in");
    await visitor.click("Last step");
    await visitor.click("Fit");
    await expect.poll(() => visitor.treeFill()).toBeGreaterThan(0.8);
  },

  async "the single file"(visitor) {
    await visitor.open(pathToFileURL("dist/petitpas.html").href, { step: "8" });
    await visitor.click("Next step");
    await visitor.sees(".rule", "The test x is 2");
  },

  async "a sandboxed frame, under the policy with the site's origin"(visitor, host) {
    expect(await visitor.errors()).toEqual([]);
    host.headers = { "content-security-policy": POLICY.replaceAll("'self'", `'self' ${new URL(host.address).origin}`) };
    await visitor.tab.open(courseAround(host, "allow-scripts"));
    await visitor.tab.enterFrame();
    await visitor.sees(".after", "while");
    expect(await visitor.style("button.primary", "backgroundColor")).toBe("rgb(51, 71, 168)");
  },

  async Present(visitor, { address }) {
    await visitor.open(address, { step: "4" });
    const size = async () => Number.parseFloat(await visitor.style(".after", "fontSize"));
    const normal = await size();
    await visitor.click("Present");
    await visitor.sees("header", "Leave");
    await visitor.tab.press("PageDown");
    await visitor.sees(".rule", "Rule (8)");
    await expect.poll(size).toBeGreaterThan(normal);
    await visitor.click("Leave");
    await visitor.sees("header", "Share");
  },

  async "a visit with the server stopped"(visitor, host) {
    await expect
      .poll(() => visitor.run(async () => (await navigator.serviceWorker.getRegistration())?.active?.state))
      .toBe("activated");
    await host.stop();
    await visitor.open(host.address, { step: "9" });
    await visitor.sees(".rule", "The test x is 2");
  },
};

for (const [name, launch] of Object.entries({ Firefox: firefox, WebKit: webkit })) {
  test(`a tour in ${name}`, async ({ host }) => {
    test.slow();
    const tab = await launch({ width: 1366, height: 768 }, PORT + 11 + test.info().parallelIndex);
    const visitor = new Visitor(tab);
    try {
      for (const [stop, visit] of Object.entries(STOPS)) await test.step(stop, () => visit(visitor, host));
      expect(await visitor.errors()).toEqual([]);
    } catch (error) {
      writeFileSync(test.info().outputPath("failure.png"), await tab.screenshot());
      throw error;
    } finally {
      await tab.close();
    }
  });
}
