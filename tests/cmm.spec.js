// C--: its memory, its output, its fields, and stepping over and out.

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/page.js";

const FACTORIAL = `int fact(int n) {
  if (n <= 1) return 1;
  return n * fact(n - 1);
}
int main() {
  int x;
  puts("start");
  x = fact(3);
  printf("%d\\n", x);
  return x;
}`;

/** @param {import("./support/page.js").App} app @param {string} program @param {Record<string, string>} more */
const open = (app, program, more = {}) => app.open({ semantics: "cmm-big", program, ...more });

/** @param {import("./support/page.js").App} app */
const printed = (app) => app.region("Output").locator("pre");

/** @param {import("./support/page.js").App} app */
const phrase = async (app) => (await app.page.locator(".source-redex").allTextContents()).join("");

test("stepping over goes command by command, and the memory and the output follow", async ({ app, page }) => {
  await open(app, FACTORIAL, { step: "2" });
  await app.hasEnded();
  const memory = app.region("Memory");
  await expect(memory.getByRole("listitem").filter({ hasText: "x" })).toContainText("0arb");
  await app.button("Step over").click();
  await expect.poll(() => phrase(app)).toBe('puts("start");');
  await expect(printed(app)).toHaveText("Nothing printed yet.");
  await page.keyboard.press("o");
  await expect(printed(app)).toHaveText("start");
  await page.keyboard.press("o");
  await page.keyboard.press("o");
  await expect.poll(() => phrase(app)).toBe("x = fact(3);");
  await expect(memory.getByRole("listitem").filter({ hasText: "x" })).toContainText("x 1000 6");
  await expect(memory.locator("details li").first()).toBeHidden();
  await memory.getByText("Finished calls and blocks (3)").press("Enter");
  await expect(memory.locator("details .value")).toHaveText(["3", "2", "1"]);
  await app.toEnd();
  await expect(printed(app)).toHaveText("start 6");
  await expect(app.ending).toContainText("The exit status is 6.");
});

test("stepping out leaves one call at a time", async ({ app, page }) => {
  await open(app, FACTORIAL);
  await app.hasEnded();
  await expect(app.region("Memory")).toBeVisible();
  for (let step = 0; step < 200 && (await phrase(app)) !== "return 1;"; step++) {
    await page.keyboard.press("ArrowRight");
    await app.settle();
  }
  const calls = app.region("Memory").getByRole("heading", { name: "Call of fact" });
  await expect(calls).toHaveCount(3);
  await app.button("Step out").click();
  await expect(calls).toHaveCount(2);
  await page.keyboard.press("u");
  await expect.poll(() => phrase(app)).toBe("return n * fact(n - 1);");
  await page.keyboard.press("u");
  await expect(calls).toHaveCount(1);
});

test("arguments, input, files and word size reach the program, and stay with its draft", async ({ app, page }) => {
  await app.open();
  await app.choose("cmm-big");
  await app.program.fill(`int main(int argc, char **argv) {
    printf("%s|%c|%c|%ld", argv[argc - 1], getchar(), fgetc(fopen("a.txt", "r")), 2147483647 + 1);
  }`);
  await page.getByRole("textbox", { name: "Arguments" }).fill('one "two words"');
  await page.getByRole("textbox", { name: "Input" }).fill("i");
  await app.button("Add a file").click();
  await page.getByRole("textbox", { name: "Name of file 1" }).fill("a.txt");
  await page.getByRole("textbox", { name: "Content of file 1" }).fill("f");
  await app.toEnd();
  await expect(printed(app)).toHaveText("two words|i|f|2147483648");
  await page.getByRole("combobox", { name: "Word size" }).selectOption("32");
  await page.reload();
  await expect(page.getByRole("combobox", { name: "Word size" })).toHaveValue("32");
  await app.toEnd();
  await expect(printed(app)).toHaveText("two words|i|f|-2147483648");
  await app.button("Remove file 1").click();
  await expect(app.button("Add a file")).toBeFocused();
  await app.toEnd();
  await expect(app.ending).toContainText("is not a stream");
});

test("recursion 10,000 calls deep", async ({ app }) => {
  test.slow();
  await open(app, 'int sum(int n) { return n ? n + sum(n - 1) : 0; } int main() { printf("%d", sum(10000)); }');
  await app.toEnd();
  await expect(printed(app)).toHaveText("50005000");
  // The deepest call is about three fifths of the way.
  await app.slider.fill(String(Math.round(Number(await app.slider.getAttribute("max")) * 0.57)));
  await expect(app.region("Memory")).toContainText(/calls not shown: [89],\d{3}/);
  await app.button("Step out").click();
  await expect(app.derivation.locator(".current")).toBeVisible();
});

test("a stuck program shows its place and its condition, in French too", async ({ app, page }) => {
  await open(app, "int main() { int *t; t = malloc(8); return t[1]; }", { lang: "fr", step: "999" });
  await expect(app.ending).toContainText("après la fin du bloc");
  await expect(app.ending).toContainText("10008 ∈ dom");
  await expect.poll(() => phrase(app)).toBe("t[1]");
  await expect(app.region("Mémoire")).toContainText("bloc en 10000");
  await expect(page.getByRole("combobox", { name: "Taille du mot" })).toBeVisible();
});

test("endless and enormous programs end, and the page still works", async ({ app }) => {
  test.slow();
  await open(app, 'int main() { while (1) printf("%900d\\n", 1); }');
  await app.toEnd();
  await expect(app.ending).toContainText("writes more than 1,000,000 bytes");
  await expect(app.button("Save it all")).toBeVisible();
  await app.program.fill("int main() { while (1) malloc(100000); }");
  await app.toEnd();
  await expect(app.ending).toContainText("MB of memory");
  await app.program.fill("#define X X\nint main() { return X; }");
  await expect(app.diagnostics).toContainText("expands to itself");
  await app.program.fill(`int main() { return ${"(".repeat(100_000)}1${")".repeat(100_000)}; }`);
  await expect(app.diagnostics).toContainText("nested too deeply");
  await app.program.fill("int main() { exit(7); }");
  await app.toEnd();
  await expect(app.ending).toContainText("The exit status is 7. The derivation is cut at exit(7)");
});

for (const [width, colorScheme] of /** @type {const} */ ([
  [360, "dark"],
  [1024, "light"],
])) {
  test(`it fits ${width} pixels and is accessible`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 768 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await open(app, FACTORIAL, { step: "70", "file:a.txt": "a" });
    await expect(app.region("Memory")).toContainText("Call of fact");
    await app.hasEnded();
    await app.settle();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    const parts = new AxeBuilder({ page }).include(".process").include(".console-fields").include(".controls");
    expect((await parts.analyze()).violations).toEqual([]);
  });
}
