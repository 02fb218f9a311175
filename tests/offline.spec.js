// The service worker: visits with no network, and updates from one release to another.

import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { COMPILED, writeSite } from "../scripts/lib/site.js";
import { expect, test } from "./support/host.js";
import { App, LONG } from "./support/page.js";

/** Builds a site whose module, script and page all differ from those of dist/, and gives its folder. */
function nextRelease(change = (page) => page) {
  const [compiled, folder] = [test.info().outputPath("compiled"), test.info().outputPath("next")];
  cpSync(COMPILED, compiled, { recursive: true });
  // An empty custom section named "2".
  appendFileSync(join(compiled, "petitpas-web_bg.wasm"), Uint8Array.of(0, 2, 1, 50));
  const page = readFileSync(join(compiled, "index.html"), "utf8");
  writeFileSync(join(compiled, "index.html"), change(page.replace("<title>petitpas", "<title>next")));
  writeSite(compiled, folder);
  return folder;
}

const releaseOf = (folder) => readFileSync(join(folder, "index.html"), "utf8").match(/"release" content="(\w+)"/)[1];

const cacheNames = (page) => page.evaluate(() => caches.keys());

/** Waits until the page's own worker is active, with that release kept and no other. */
async function isKept(page, folder) {
  const scope = new URL(".", page.url()).href;
  const state = () =>
    page.evaluate(async (scope) => {
      const registration = await navigator.serviceWorker.getRegistration();
      const names = (await caches.keys()).filter((name) => name.includes(` ${scope} `));
      const isSettled = registration?.scope === scope && registration.active?.state === "activated";
      return isSettled && !registration.installing && (await caches.match(scope)) && names;
    }, scope);
  await expect.poll(state, LONG).toEqual([`petitpas ${scope} ${releaseOf(folder)}`]);
}

test("every file but the entry points is named for its content", () => {
  expect(readdirSync("dist").sort()).toEqual([
    "LICENSES.txt",
    "assets",
    "index.html",
    "petitpas.html",
    "service-worker.js",
  ]);
  const next = nextRelease();
  const [before, after] = ["dist", next].map((folder) => readdirSync(join(folder, "assets")));
  const renamed = after.filter((file) => !before.includes(file));
  expect(renamed.map((file) => file.replace(/-\w+\./, "."))).toEqual(["packed.js", "petitpas-web_bg.wasm", "start.js"]);
  for (const file of after.filter((file) => before.includes(file))) {
    expect(readFileSync(join(next, "assets", file)).equals(readFileSync(join("dist/assets", file))), file).toBe(true);
  }
});

test("with the server stopped, a reload and a new link both work", async ({ app, page, host }) => {
  await app.open();
  await app.program.fill("mine := 41 + 1");
  await isKept(page, "dist");
  await host.stop();
  await page.reload();
  await expect(app.program).toHaveJSProperty("value", "mine := 41 + 1");
  await app.button("Compare").click();
  await expect(app.region("How they correspond")).toContainText("42");
  await page.goto("index.html?from=course#semantics=cmm-big");
  await app.next();
  await expect(app.region("Memory")).toBeVisible();
  await expect
    .poll(() => page.evaluate(() => [...document.fonts].map((font) => font.status)))
    .toEqual(Array(7).fill("loaded"));
});

for (const [trouble, answer] of [
  ["never answers", () => true],
  ["fails", (_, response) => response.writeHead(503).end()],
]) {
  test(`the kept page is shown when the server ${trouble}`, async ({ page, host }) => {
    const app = new App(page);
    await app.open();
    await isKept(page, "dist");
    host.answer = answer;
    await page.reload();
    await app.isAt("0 of 17");
  });
}

for (const serviceWorkers of ["allow", "block"]) {
  test.describe(`where the browser's setting for workers is "${serviceWorkers}"`, () => {
    test.use({ serviceWorkers });

    test("a reload gets a new release whole, however long files are cached", async ({ app, page, host }) => {
      host.headers = { "cache-control": "max-age=31536000" };
      await app.open();
      await app.program.fill("mine := 1");
      if (serviceWorkers === "allow") await isKept(page, "dist");
      host.folder = nextRelease();
      const module = page.waitForResponse(/\.wasm$/);
      await page.reload();
      await expect(page).toHaveTitle("next");
      expect(readdirSync(join(host.folder, "assets"))).toContain((await module).url().split("/").at(-1));
      await expect(app.program).toHaveJSProperty("value", "mine := 1");
    });
  });
}

test("a new release leaves a lecture alone, and takes over at the next load", async ({ app, page, context, host }) => {
  await app.open();
  await isKept(page, "dist");
  await page.reload();
  await app.button("Present").click();
  await app.next(3);

  host.folder = nextRelease();
  const other = new App(await context.newPage());
  await other.open();
  await expect(other.page).toHaveTitle("next");
  await isKept(other.page, host.folder);
  await other.page.close();
  await host.stop();

  await app.next();
  await app.isAt("4 of 17");
  await app.button("Leave").click();
  await app.button("Compare").click();
  await expect(app.region("How they correspond")).toBeVisible();
  await expect(page).toHaveTitle("petitpas");
  await page.reload();
  await expect(page).toHaveTitle("next");
  await app.isAt("0 of 17");
});

test("a release that is only half uploaded does not replace the kept one", async ({ app, page, host }) => {
  await app.open();
  await isKept(page, "dist");
  host.folder = nextRelease();
  const assets = join(host.folder, "assets");
  rmSync(
    join(
      assets,
      readdirSync(assets).find((file) => file.endsWith(".wasm")),
    ),
  );
  const outcome = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    await new Promise((resolve) => installing.addEventListener("statechange", resolve));
    return installing.state;
  });
  expect(outcome).toBe("redundant");
  await host.stop();
  await page.reload();
  await expect(page).toHaveTitle("petitpas");
  await app.isAt("0 of 17");
});

test("an update leaves alone another site, and another copy inside its folder", async ({ app, page, host }) => {
  host.folder = test.info().outputPath("site");
  for (const copy of ["", "2025"]) cpSync("dist", join(host.folder, copy), { recursive: true });
  writeFileSync(join(host.folder, "notes.html"), '<link rel="icon" href="data:,"><title>Notes</title>');
  await app.open();
  await isKept(page, "dist");
  await page.evaluate(() => caches.open("another site"));
  await page.goto("2025/");
  await isKept(page, "dist");
  expect((await page.goto("notes.html")).fromServiceWorker()).toBe(false);

  cpSync(nextRelease(), host.folder, { recursive: true });
  await app.open();
  await isKept(page, host.folder);
  expect(await cacheNames(page)).toContain("another site");
  await host.stop();
  await page.goto("2025/");
  await expect(page).toHaveTitle("petitpas");
  await app.isAt("0 of 17");
});

test("a cache that was emptied is filled again at the next visit", async ({ app, page, host }) => {
  await app.open();
  await isKept(page, "dist");
  await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
  await page.reload();
  await isKept(page, "dist");
  await host.stop();
  await page.reload();
  await app.isAt("0 of 17");
});

test("no worker is installed by a renamed page, or under the development server", async ({ app, page, host }) => {
  await page.addInitScript(() => {
    navigator.serviceWorker.register = () => console.error("A worker was asked for.");
  });
  host.folder = nextRelease((html) => html.replace("</body>", "<script>'{{__TRUNK_ADDRESS__}}'</script></body>"));
  await app.open();
  expect(readdirSync(host.folder)).not.toContain("service-worker.js");
  cpSync("dist", host.folder, { recursive: true });
  cpSync("dist/index.html", join(host.folder, "stepper.html"));
  await page.goto("stepper.html");
  await app.next();
});

test("the browser finds the page fit to install", async ({ app, page, context, host }) => {
  await app.open();
  const session = await context.newCDPSession(page);
  const { errors, manifest } = await session.send("Page.getAppManifest");
  expect(errors).toEqual([]);
  expect([manifest.startUrl, manifest.scope, manifest.id]).toEqual(Array(3).fill(host.address));
  for (const { url, sizes } of manifest.icons) {
    const png = await (await page.request.get(url)).body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  // Every test runs in a private window.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
});
