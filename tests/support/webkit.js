// Drives WebKitGTK, which has Safari's engine, through its WebDriver server on a virtual screen.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect } from "@playwright/test";

const KEYS = { ArrowRight: "\uE014", PageDown: "\uE00F" };

/** @param {{ width: number, height: number, isDark?: boolean }} screen @param {number} port @returns {Promise<import("./tab.js").Tab>} */
export async function webkit({ width, height, isDark = false }, port) {
  const screen = `-screen 0 ${width}x${height}x24`;
  // In a process group of its own, so that the screen and the browser end with it.
  const driver = spawn("xvfb-run", ["-a", "-s", screen, "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
    env: { ...process.env, LANGUAGE: "en_GB", GTK_THEME: isDark ? "Adwaita:dark" : "Adwaita" },
  });
  await once(driver, "spawn");
  const stop = () => driver.pid && driver.exitCode === null && process.kill(-driver.pid);

  /** @param {string} method @param {string} path @param {object} [body] @returns {Promise<any>} */
  async function ask(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  let session = "";
  try {
    await expect(() => ask("GET", "/status")).toPass({ timeout: 30_000 });
    const options = { binary: process.env.MINIBROWSER, args: ["--automation"] };
    const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": options } };
    session = `/session/${(await ask("POST", "/session", { capabilities })).sessionId}`;
    await ask("POST", `${session}/window/rect`, { width, height });
  } catch (error) {
    stop();
    throw error;
  }

  /** @param {string} type @param {object[]} actions @returns {Promise<unknown>} */
  const act = (type, actions) => ask("POST", `${session}/actions`, { actions: [{ type, id: type, actions }] });
  /** @param {number[]} point @returns {object} */
  const moveTo = ([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
  return {
    open: (url) => ask("POST", `${session}/url`, { url }),
    enterFrame: () => ask("POST", `${session}/frame`, { id: 0 }),
    evaluate: (expression) => ask("POST", `${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    drag: (from, to) =>
      act("pointer", [
        moveTo(from),
        { type: "pointerDown", button: 0 },
        ...[1, 2, 3, 4].map((part) => moveTo(from.map((start, axis) => start + ((to[axis] - start) * part) / 4))),
        { type: "pointerUp", button: 0 },
      ]),
    press: (key) =>
      act(
        "key",
        ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] })),
      ),
    screenshot: async () => Buffer.from(await ask("GET", `${session}/screenshot`), "base64"),
    close: () => ask("DELETE", session).finally(stop),
  };
}
