// Exporting from the page.

import { readFile } from "node:fs/promises";
import { COUNTDOWN, expect, test } from "./support/page.js";

/** @param {import("./support/page.js").App} app */
async function download(app) {
  const [file] = await Promise.all([app.page.waitForEvent("download"), app.button("Download").click()]);
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
}

/** @param {import("./support/page.js").App} app @param {string} name */
const choose = (app, name) => app.page.getByRole("radio", { name, exact: true }).check();

test("a trace, some steps and the rules are downloaded or copied", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open({ semantics: "imp-sos", program: COUNTDOWN, step: "4" });
  await app.button("Export").press("Enter");
  const latex = await download(app);
  expect(latex.name).toBe("imp-sos.tex");
  expect(latex.text).toMatch(/^\\documentclass.*\{Where\}.*\\end\{document\}\n$/s);

  await choose(app, "Some steps");
  await choose(app, "JSON");
  await expect(page.getByRole("spinbutton", { name: "From step" })).toHaveValue("4");
  await page.getByRole("spinbutton", { name: "To step" }).fill("5");
  const { steps } = JSON.parse((await download(app)).text);
  expect([steps.length, steps[0].rules]).toEqual([2, ["Seq", "Seq_fin", ":="]]);

  await choose(app, "The rules");
  await choose(app, "Text");
  await app.button("Copy").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("(skip, ρ) → ρ");
  await page.keyboard.press("Escape");
  await expect(app.button("Export")).toBeFocused();
});

test("a string stays text in a picture", async ({ app, page }) => {
  const string = '"_ % $ < & ]]> é </script><script>alert(1)</script>"';
  await app.open({ semantics: "ml-cbv-big", program: string });
  await app.button("Export").click();
  await choose(app, "SVG");
  await expect(page.getByRole("img", { name: "Preview" })).toBeVisible();
  const picture = await page.evaluate(
    (svg) => {
      const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
      return { text: root.textContent, tags: [...new Set([...root.querySelectorAll("*")].map((it) => it.tagName))] };
    },
    (await download(app)).text,
  );
  expect(picture.text).toContain(string);
  expect(picture.tags.sort()).toEqual(["path", "rect", "text", "title", "tspan"]);
});

test("a derivation that is too large is refused, and a subtree is not", async ({ app, page }) => {
  await app.open({ semantics: "imp-big", program: "x := 5000; while x do x := x - 1" });
  await app.hasEnded();
  await app.button("Export").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/too large.*Choose a subtree/);
  await expect(app.button("Download")).toBeHidden();
  await choose(app, "A subtree");
  await page.getByRole("spinbutton", { name: /^Node/ }).fill("1");
  expect((await download(app)).text.match(/InfC/g)).toHaveLength(1);
});
