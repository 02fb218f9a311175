// Hosts that hold the page back: content policies, sandboxed frames, and a refused clipboard.

import { readFileSync } from "node:fs";
import { POLICY, SINGLE_FILE_POLICY } from "../static/scripts/policy.js";
import { courseAround, expect, test } from "./support/host.js";
import { App, COUNTDOWN } from "./support/page.js";

const selection = (field) =>
  field.evaluate((it) => it === document.activeElement && it.value.slice(it.selectionStart, it.selectionEnd));

const hasItsFonts = (frame) =>
  expect
    .poll(() => frame.evaluate(() => [...document.fonts].map((font) => font.status)))
    .toEqual(Array(7).fill("loaded"));

/** Opens a course's page that shows petitpas in a sandboxed frame. */
async function inFrame(page, host, sandbox) {
  await page.goto(courseAround(host, sandbox));
  return new App(page.frames()[1]);
}

for (const [address, policy] of [
  ["./", POLICY],
  ["petitpas.html", SINGLE_FILE_POLICY],
]) {
  test(`${address} works under the policy that the manual gives for it`, async ({ app, page, host }) => {
    expect(readFileSync("docs/hosting.md", "utf8").replace(/\s+/g, " ")).toContain(policy);
    host.headers = { "content-security-policy": policy };
    await page.goto(`${address}#semantics=imp-big`);
    await app.next(3);
    await hasItsFonts(page);
    await expect(page.getByRole("alert")).toBeEmpty();
    await app.button("Export").click();
    await page.getByRole("radio", { name: "SVG" }).check();
    await expect
      .poll(() => page.getByRole("img", { name: "Preview" }).evaluate((it) => it.naturalWidth))
      .toBeGreaterThan(0);
    await Promise.all([page.waitForEvent("download"), app.button("Download").click()]);
  });
}

test("the policy lets the page be installed and kept", async ({ app, page, context, host }) => {
  host.headers = { "content-security-policy": POLICY };
  await app.open();
  const { manifest } = await (await context.newCDPSession(page)).send("Page.getAppManifest");
  expect(manifest.name).toBe("petitpas");
  await page.evaluate(() => navigator.serviceWorker.ready);
  await host.stop();
  await page.reload();
  await app.isAt("0 of 17");
});

for (const [refused, policy, works] of [
  ["everything", "default-src 'none'", false],
  ["WebAssembly", "default-src 'self'", false],
  ["fetching", POLICY.replace("connect-src 'self'", ""), false],
  ["style attributes", POLICY.replace("'unsafe-inline'", ""), true],
  ["the style sheet", POLICY.replace("'self' 'unsafe-inline'", "'unsafe-inline'"), true],
]) {
  test(`a policy that refuses ${refused} is told what to allow`, async ({ page, host }) => {
    host.headers = { "content-security-policy": policy };
    await page.goto("./");
    await expect(page.getByText(POLICY)).toBeVisible();
    await expect(page.getByText(/host must allow/)).toBeVisible();
    if (!works) return;
    const app = new App(page);
    await app.button("Dismiss").click();
    await expect(page.getByText(POLICY)).toHaveCount(0);
    await app.next();
    await app.isAt("1 of 17");
  });
}

for (const [name, headers] of [
  ["an ordinary server", {}],
  ["a server with the policy", { "content-security-policy": POLICY }],
]) {
  test(`a frame that allows only scripts works, from ${name}`, async ({ app: { page }, host }) => {
    host.headers = headers;
    const framed = await inFrame(page, host, "allow-scripts");
    await framed.next(9);
    await expect(framed.rule).toContainText("The test x is 2");
    await hasItsFonts(framed.page);
    await framed.program.fill("x := 41 + 1");
    await framed.button("Compare").click();
    await expect(framed.region("How they correspond")).toContainText("42");
  });
}

test("a frame that allows no scripts says so", async ({ page, host }) => {
  const framed = await inFrame(page, host, "");
  await expect(framed.page.getByText(/its host must allow scripts/)).toBeVisible();
  await expect(framed.page.getByText(/doit autoriser les scripts/)).toBeVisible();
});

test("a download that a frame blocks leaves its text selected", async ({ page, host }) => {
  const framed = await inFrame(page, host, "allow-scripts");
  const [status, text] = [
    framed.page.getByRole("dialog").getByRole("status"),
    framed.page.getByRole("textbox", { name: "Text to copy" }),
  ];
  await framed.program.fill("mine := 1");
  await framed.button("Save").click();
  await expect(status).toContainText("may block downloads");
  await expect.poll(() => selection(text)).toBe("mine := 1");
  await framed.button("Close").click();
  await framed.button("Export").click();
  await framed.button("Download").click();
  await expect(status).toContainText("may block downloads");
  await expect.poll(() => selection(text)).toMatch(/^\\documentclass.*\\end\{document\}\n$/s);
});

const CLIPBOARD_FAULTS = {
  absent: () => delete Navigator.prototype.clipboard,
  refused: () => {
    navigator.clipboard.writeText = () => Promise.reject(new DOMException("", "NotAllowedError"));
  },
};

for (const [fault, script] of Object.entries(CLIPBOARD_FAULTS)) {
  test(`when the clipboard is ${fault}, the text is selected and nothing claims to be copied`, async ({
    app,
    page,
  }) => {
    const refusal = page.getByText("The browser refused the clipboard");
    await page.addInitScript(script);
    await app.open({ program: COUNTDOWN });
    await app.button("Share").click();
    await app.button("Copy the snippet").click();
    await expect(refusal).toBeVisible();
    expect(await selection(page.getByRole("textbox", { name: "Embed" }))).toMatch(/^<iframe .*<\/iframe>$/);
    await app.button("Close").click();
    await app.button("Export").click();
    for (let press = 0; press < 2; press++) {
      await app.button("Copy").click();
      await expect(refusal).toBeVisible();
      await expect
        .poll(() => selection(page.getByRole("textbox", { name: "Text to copy" })))
        .toContain("documentclass");
    }
    await expect(page.getByText("Copied.")).toHaveCount(0);
  });
}

test("a link that is said to be copied is in the clipboard", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open();
  await app.button("Share").click();
  await app.button("Copy the link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(
    await page.evaluate(() => navigator.clipboard.readText()),
  );
});
