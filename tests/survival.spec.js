import { readFile } from "node:fs/promises";
import { App, expect, LONG, test } from "./support/page.js";

test("each language's program survives a reload, and an example can be undone", async ({ app, page }) => {
  await app.open();
  await app.program.fill("mine := k");
  await app.state.fill("k=4");
  await app.choose("ml-cbn");
  await app.program.fill("1 + ");
  await page.reload();
  await expect(app.program).toHaveJSProperty("value", "1 + ");
  await expect(app.semantics).toHaveValue("ml-cbn");
  await app.choose("imp-sos");
  await expect(app.state).toHaveValue("k=4");
  await app.button("Examples").click();
  await page.locator('[data-example="gcd"]').click();
  await app.button("Undo: back to the previous program").click();
  await expect(app.program).toHaveJSProperty("value", "mine := k");
});

test("two tabs keep their own programs", async ({ app, page, context }) => {
  await app.open();
  await app.program.fill("first := 1");
  // It is saved once it is drawn.
  await app.settle();
  const other = new App(await context.newPage());
  await other.open();
  await expect(other.program).toHaveJSProperty("value", "first := 1");
  await other.program.fill("second := 2");
  await page.reload();
  await expect(app.program).toHaveJSProperty("value", "first := 1");
  await other.button("Examples").click();
  await other.page.getByRole("button", { name: "first := 1" }).click();
  await expect(other.program).toHaveJSProperty("value", "first := 1");
});

const STORAGE_FAULTS = {
  blocked: () => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("", "SecurityError");
        },
      });
    }
  },
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  corrupt: () => {
    localStorage.setItem("petitpas.draft.imp.1", "{not json");
    localStorage.setItem("petitpas.draft.imp.2", '{"version":1,"saved":1,"semantics":"gone","program":3}');
    localStorage.setItem("petitpas.locale.1", "\u0000");
  },
};

for (const [fault, script] of Object.entries(STORAGE_FAULTS)) {
  test(`${fault} storage does not stop the page`, async ({ app, page }) => {
    await page.addInitScript(script);
    await app.open();
    await app.program.fill("x := 1");
    await app.isAt("0 of 1");
    await expect(page.getByRole("alert")).toHaveText(fault === "corrupt" ? "" : /blocked or full/);
  });
}

test.describe("with no copy kept for offline use", () => {
  test.use({ serviceWorkers: "block" });

  test("if the WebAssembly does not load, or traps, the program is there to copy", async ({ page }) => {
    const app = new App(page);
    await app.open();
    await app.program.fill("precious := 1");
    await page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
    await expect(page.getByRole("alert")).toContainText("has stopped");
    await expect(app.program).toHaveJSProperty("value", "precious := 1");
    await page.route("**/*.wasm", (route) => route.abort());
    await page.reload();
    await expect(page.getByRole("alert")).toContainText("could not start");
    await expect(app.program).toHaveJSProperty("value", "precious := 1");
  });
});

test("files open by button and by dropping, in any encoding, and save", async ({ app, page }) => {
  await app.open();
  for (const buffer of [
    Buffer.from("\ufeffété := 1\r\n", "utf16le"),
    Buffer.from("été := 1\n", "latin1"),
    Buffer.from("\ufeffété := 1\n"),
  ]) {
    await app.program.fill("skip");
    const chooser = page.waitForEvent("filechooser");
    await app.button("Open").click();
    await (await chooser).setFiles({ name: "a.imp", mimeType: "text/plain", buffer });
    await expect(app.program).toHaveJSProperty("value", "été := 1\n");
  }
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["(λx. x) 1"], "b.ml"));
    return transfer;
  });
  await app.program.dispatchEvent("drop", { dataTransfer });
  await expect(app.semantics).toHaveValue("ml-cbv");
  const download = page.waitForEvent("download");
  await app.button("Save").click();
  expect((await download).suggestedFilename()).toBe("program.ml");
  expect(await readFile(await (await download).path(), "utf8")).toBe("(λx. x) 1");
});

test("the page shows how it read a program, and warns when indentation disagrees", async ({ app, page }) => {
  await app.open({ program: "WHILE x > 0 DO\n  y := y + 2 * x;\n  x := x - 1" });
  await expect(app.diagnostics.locator(".warning")).toContainText("laid out as if it were inside the WHILE");
  await page.getByText("How it was read").click();
  await expect(page.locator(".reading .phrase")).toContainText([
    "while x > 0 do y := y + 2 * x",
    "x > 0",
    "y := y + 2 * x",
    "y + 2 * x",
    "2 * x",
    "x := x - 1",
  ]);
});

const RUNAWAYS = [
  ["imp-sos", "(".repeat(100_000), /500/],
  ["imp-sos", "x := 1; ".repeat(650_000), /limit is 1,000,000 bytes/],
  ["imp-sos", "x := 2; while 1 do x := x * x", /integer has grown/],
  ["ml-cbn", "let rec f x = f (x + x) in f 1", /budget of 1,000,000 steps/],
  ["ml-cbv", "let rec f x = 1 + f x in f 1", /20,000,000 rules/],
  ["ml-cbv-big", "let rec f x = 1 + f (x + 1) in f 1", /budget of 1,000,000 rules/],
];

for (const [semantics, program, message] of RUNAWAYS) {
  test(`${program.slice(0, 36)} ends in a refusal or a limit, and the page goes on`, async ({ app, page }) => {
    test.slow();
    await app.open({ semantics });
    await app.program.fill(program);
    if (program.length < 1_000) await app.toEnd();
    await expect(page.locator(".ending, .diagnostic").first()).toContainText(message, LONG);
    await app.choose(semantics.startsWith("ml") ? "imp-sos" : "ml-cbv");
    await app.next();
    await expect(page.getByText(/^Step 1 of \d+$/)).toBeVisible();
  });
}

test("a program's text is never markup", async ({ app, page }) => {
  const hostile = "</script><img src=x onerror=alert(1)> & `0` {x}";
  await app.open({ semantics: "ml-cbv", program: `(fun s -> s) "${hostile}"`, step: "1" });
  await expect(app.after).toHaveText(`"${hostile}"`);
  await expect(page.locator("img")).toHaveCount(0);
});
