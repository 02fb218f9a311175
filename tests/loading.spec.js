import { COUNTDOWN, expect, test } from "./support/page.js";

const REST = /rest-\w+\.wasm$/;
const BASIC = ["imp-continuation", "imp-sos", "imp-big", "ml-cbv", "ml-cbn", "ml-cbv-big", "ml-cbn-big"];

/** Counts the requests for the rest. */
function watch(page) {
  const requests = [];
  page.on("request", (request) => REST.test(request.url()) && requests.push(request.url()));
  return requests;
}

/** Holds the rest back until the function that this gives is called. */
async function holdBack(page) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(REST, (route) => released.then(() => route.continue()));
  return release;
}

test("the Step view needs nothing more under the basic semantics", async ({ app, page }) => {
  const requests = watch(page);
  await app.open();
  for (const id of BASIC) {
    await app.choose(id);
    await app.next(2);
    await app.button("Previous step").click();
    await page.locator("[data-rule]").last().click();
    await page.getByText("How it was read").click();
    await app.toEnd();
    await expect(app.ending).toHaveClass(/finished/);
  }
  for (const [program, outcome] of [
    ["1 + true", /stuck/],
    ["let rec f x = f 0 in f 0", /loops/],
  ]) {
    await app.program.fill(program);
    await app.toEnd();
    await expect(app.ending).toHaveClass(outcome);
  }
  for (const name of ["Zoom in", "Fit", "Show as an outline", "Show as a tree", "Show in full"]) {
    await app.button(name).click();
  }
  await app.program.fill("int main() { return 0; }");
  await expect(app.diagnostics).toContainText("This program is in C--");
  await app.button("Examples").click();
  await app.button("C--").click();
  await app.button("IMP").click();
  await page.locator("[data-example]").first().click();
  await expect(app.semantics).toHaveValue("imp-continuation");
  expect(requests).toEqual([]);
});

test("an embedded stepper needs nothing more", async ({ app, page }) => {
  const requests = watch(page);
  await app.open({ semantics: "imp-sos", program: COUNTDOWN, embed: "1" });
  await page.getByRole("link", { name: "Open in petitpas" }).hover();
  await app.next();
  await app.isAt("1 of 12");
  expect(requests).toEqual([]);
});

test("each other semantics runs as soon as it is chosen", async ({ app, page }) => {
  await app.open();
  const ids = await app.semantics.locator("option").evaluateAll((all) => all.map(({ value }) => value));
  expect(ids).toHaveLength(18);
  for (const id of ids.filter((id) => !BASIC.includes(id))) {
    await page.evaluate(() => [localStorage, sessionStorage].map((storage) => storage.clear()));
    await page.reload();
    await app.program.fill("x := 1; x := x + 1");
    await app.choose(id);
    await app.next();
    await expect(page.locator(".counter")).toContainText("Step 1 of");
    // The tab now opens on that semantics.
    await page.reload();
    await expect(app.semantics).toHaveValue(id);
  }
});

test("typing goes on while the rest is on its way", async ({ app, page }) => {
  const release = await holdBack(page);
  await app.open();
  await app.button("Compare").click();
  await expect(page.getByText("Loading…")).toBeVisible();
  await app.program.fill("x := 41 + 1");
  await app.isAt("0 of 1");
  release();
  await expect(app.region("How they correspond")).toContainText("42");
  await expect(page.getByText("Loading…")).toBeHidden();
});

test("a failed download is explained, loses nothing, and can be tried again", async ({ app, page }) => {
  await page.route(REST, (route) => route.fulfill({ contentType: "text/html", body: "<p>Sign in to this network" }));
  await app.open();
  await app.program.fill("mine := 1");
  await app.semantics.selectOption("imp-lyon-big");
  await expect(page.getByRole("alert")).toContainText("could not be downloaded");
  await expect(app.semantics).toHaveValue("imp-continuation");
  await page.unroute(REST);
  await app.choose("imp-lyon-big");
  await expect(app.program).toHaveValue("mine := 1");
  await expect(page.getByRole("alert")).toBeEmpty();
});

test("a stored program is rescued if its semantics cannot be downloaded", async ({ page }) => {
  const draft = { version: 1, saved: 1, semantics: "cmm-big", program: "int main() { return 7; }" };
  await page.addInitScript((json) => localStorage.setItem("petitpas.draft.c.1", json), JSON.stringify(draft));
  await page.route(REST, (route) => route.abort());
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("could not start");
  await expect(page.getByRole("textbox", { name: "Program" })).toHaveValue(draft.program);
});

test("Present fetches the rest at once, for a hall with no network", async ({ app, page, context }) => {
  await app.open();
  const arrived = page.waitForEvent("requestfinished", (request) => REST.test(request.url()));
  await app.button("Present").click();
  await arrived;
  await context.setOffline(true);
  await app.button("Leave").click();
  await app.button("Compare").click();
  await expect(app.region("How they correspond")).toBeVisible();
});

test("code that was not waited for is fetched on the spot, and reported", async ({ page }) => {
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto("./");
  await expect(page.getByRole("heading", { name: "petitpas" })).toBeVisible();
  await page.evaluate(() => {
    globalThis.petitpasRest.load = (_, done) => setTimeout(() => done(true));
  });
  await page.getByRole("button", { name: "Compare" }).click();
  await expect(page.getByRole("region", { name: "How they correspond" })).toContainText("Both end in");
  expect(errors).toEqual([expect.stringContaining("needed the rest of its code")]);
});
