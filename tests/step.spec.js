import { examplesOf, SHELVES } from "./support/gallery.js";
import { COUNTDOWN, expect, test } from "./support/page.js";

test("a typed program steps to its end and back", async ({ app }) => {
  await app.open();
  await app.isAt("0 of 17");
  await app.program.fill("");
  await app.program.pressSequentially("a := 2; b := a * 21");
  await app.isAt("0 of 3");
  await expect(app.configuration).toContainText("a * 21");
  const start = await app.configuration.innerText();
  await app.next(2);
  await expect(app.rule).toContainText("Rule (3)");
  await expect(app.rule).toContainText("a takes the value 2");
  await app.next();
  await expect(app.after).toHaveText("(ε, [a ↦ 2, b ↦ 42])");
  await expect(app.ending).toContainText("Finished");
  await expect(app.button("Next step")).toBeDisabled();
  for (let step = 0; step < 3; step++) await app.button("Previous step").click();
  await app.isAt("0 of 3");
  expect(await app.configuration.innerText()).toBe(start);
});

test("a step shows its rule, its colours, its source and why not another", async ({ app, page }) => {
  await app.open({ program: COUNTDOWN, step: "9" });
  await expect(app.rule).toContainText("The test x is 2, which is not 0");
  expect((await page.locator(".source-redex").allInnerTexts()).join("")).toBe(
    COUNTDOWN.slice(COUNTDOWN.indexOf("while")),
  );
  await expect(app.trace).toContainText("c#2 = while x do c#3");

  const bodies = app.configuration.locator('[data-letter="c"]');
  await expect(bodies).toHaveText(Array(3).fill("y := y + x; x := x + (-1)"));
  await expect(bodies.first()).toHaveCSS("box-shadow", "none");
  await app.settle();
  await app.rule.locator(".inference .match", { hasText: /^c$/ }).first().hover();
  await expect(bodies.first()).not.toHaveCSS("box-shadow", "none");

  await app.button("Why not (9)?").click();
  await expect(page.locator(".answer")).toContainText("= 0 is false");
  await app.button("Go to its next use, at step 17").click();
  await app.isAt("17 of 17");
  await page.getByLabel("Write everything out").check();
  await expect(app.trace).toContainText("(ε, [x ↦ 0, y ↦ 7])");
});

test("switching semantics keeps the program, and a step with premises shows its derivation", async ({ app }) => {
  await app.open({ program: COUNTDOWN });
  await app.choose("imp-sos");
  await app.isAt("0 of 12");
  await app.next(4);
  await expect(app.derivation.locator(".label")).toHaveText(["(→ Seq)", "(→ Seqfin)", "(→ :=)"]);
  await app.derivation.getByRole("button", { name: "(→ Seq)", exact: true }).click();
  await expect(app.rule).toContainText("is not over");
  await app.choose("ml-cbv");
  await app.program.fill("(fun x -> x + x) (1 + 2)");
  await app.isAt("0 of 3");
  await app.choose("ml-cbn");
  await app.isAt("0 of 4");
  await expect(app.state).toHaveCount(0);
});

test("a syntax error is underlined and explained, and mending it runs again", async ({ app, page }) => {
  await app.open();
  await app.program.fill("é := 1;\nwhile é skip");
  await expect(app.diagnostics).toContainText(/Line 2, column \d+.*do/);
  await expect(page.locator(".source-error, .source-gap")).not.toHaveCount(0);
  await expect(page.locator(".stale")).toContainText("while x do");
  await app.program.fill("é := 1;\nwhile é do é := 0");
  await expect(app.diagnostics).toBeEmpty();
  await app.state.fill("é = ");
  await expect(app.diagnostics).toContainText("Initial state");
  await app.state.fill("[k ↦ 5]");
  await expect(app.after).toContainText("k ↦ 5");
});

test("a program in another language offers the switch", async ({ app }) => {
  await app.open();
  await app.program.fill("let x = 2 in x * x");
  await app.button("Switch to MiniML · by value").click();
  await expect(app.program).toHaveJSProperty("value", "let x = 2 in x * x");
  await app.isAt("0 of 2");
});

test("an endless loop leaves typing alone, and a million steps can be scrubbed", async ({ app }) => {
  test.slow();
  await app.open();
  await app.program.fill("while true do x := x + ");
  await app.program.pressSequentially("1 + 1");
  await expect(app.program).toHaveJSProperty("value", "while true do x := x + 1 + 1");
  await expect(app.program).toBeFocused();
  await app.hasEnded();
  await app.isAt("0 of 1,000,000");
  for (const step of [999_998, 12, 500_000]) {
    await app.slider.fill(String(step));
    await expect(app.after).toContainText(`[x ↦ ${step}]`);
  }
  await app.toEnd();
  await expect(app.ending).toContainText("budget of 1,000,000 steps");
  await app.button("Continue").click();
  await app.hasEnded();
  await app.isAt("1,000,000 of 2,000,000");
});

test("stuck and looping runs say why", async ({ app }) => {
  await app.open({ semantics: "ml-cbv", program: "1 (2 * 3)", step: "1" });
  await expect(app.ending).toContainText("1 is not a function");
  await app.program.fill("(fun x -> x x) (fun x -> x x)");
  await app.next();
  await expect(app.ending).toContainText("Step 1 repeats step 0");
});

test("keys drive the run, and leave the editor its own", async ({ app, page }) => {
  await app.open();
  for (const [key, step] of [
    ["ArrowRight", 1],
    ["PageDown", 2],
    ["PageUp", 1],
    ["End", 17],
    ["ArrowLeft", 16],
    ["Home", 0],
  ]) {
    await page.keyboard.press(key);
    await app.isAt(`${step} of 17`);
  }
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Help" })).toBeVisible();
  await app.dismiss();
  await app.program.press("End");
  await app.program.press("ArrowRight");
  await app.isAt("0 of 17");
  await page.getByLabel("Speed").selectOption("20×");
  await page.getByRole("heading", { name: "petitpas" }).click();
  await page.keyboard.press("Space");
  await app.isAt("17 of 17");
  await expect(app.button("Play")).toBeVisible();
});

test("the controls stay put from step to step", async ({ app }) => {
  await app.open({ semantics: "imp-sos", program: COUNTDOWN });
  await app.settle();
  const place = await app.button("Next step").boundingBox();
  for (let step = 0; step < 12; step++) {
    await app.next();
    expect(await app.button("Next step").boundingBox()).toEqual(place);
  }
});

test("matched pieces travel, both ways, unless motion is reduced", async ({ app, page }) => {
  await app.open({ semantics: "ml-cbv", program: "(fun x -> x * x) 7" });
  expect(await app.flights("Next step")).toEqual(["x * x normal", "7 normal", "7 normal"]);
  expect(await app.flights("Previous step")).toEqual(["x * x reverse", "7 reverse", "7 reverse"]);
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await app.flights("Next step")).toEqual([]);
});

for (const shelf of SHELVES) {
  test(`every example of ${shelf.name} opens and steps to its end or its limit`, async ({ app, page }) => {
    test.setTimeout(600_000);
    await page.emulateMedia({ reducedMotion: "reduce" });
    await app.open();
    for await (const name of examplesOf(app, shelf)) {
      await expect(page.locator(".watch"), name).toBeVisible();
      await expect(app.diagnostics, name).toBeEmpty();
      await app.toEnd();
      await expect(page.locator(".ending, .sentences"), name).toContainText(
        /Finished|Stuck|Loops|Error|Limit|finishes|loops/,
      );
    }
  });
}

test("the reference shows the grammar and marks our own rules", async ({ app, page }) => {
  await app.open({ semantics: "ml-cbv", view: "reference" });
  await expect(app.region("Grammar")).toContainText("fun x -> e");
  await expect(page.locator('[data-rule="FSv1"]')).not.toContainText("not in the notes");
  await expect(page.locator('[data-rule="Let"]')).toContainText("not in the notes");
});

test("an example's note goes when another semantics has other rules", async ({ app, page }) => {
  await app.open();
  await expect(page.locator(".watch")).toContainText("Rule (8)");
  await app.choose("imp-sos");
  await expect(page.locator(".watch")).toHaveCount(0);
});

test("each semantics runs as soon as it is chosen, and the tab opens on it again", async ({ app, page }) => {
  test.slow();
  await app.open();
  const ids = await app.semantics.locator("option").evaluateAll((all) => all.map(({ value }) => value));
  expect(ids).toHaveLength(36);
  await app.program.fill("x := 1; x := x + 1");
  for (const id of ids) {
    await app.choose(id);
    await app.next();
    await expect(page.locator(".counter")).toContainText("Step 1 of");
    await page.reload();
    await expect(app.semantics).toHaveValue(id);
  }
});

test("pointing at a metavariable lights up what it matched, until the pointer leaves", async ({ app, page }) => {
  await app.open({ step: "9", semantics: "imp-continuation" });
  const [lit, other] = [".m0", ".m1"].map((colour) => app.configuration.locator(colour).first());
  await app.settle();
  await app.rule.locator(".m0").first().hover();
  await expect(lit).not.toHaveCSS("box-shadow", "none");
  await expect(other).toHaveCSS("box-shadow", "none");
  await page.mouse.move(0, 0);
  await expect(lit).toHaveCSS("box-shadow", "none");
});

test("in a β-step the body comes first, and no two pieces ever cover each other", async ({ app, page }) => {
  await app.open({ semantics: "ml-cbv", program: "(fun x -> x + x) 3" });
  await app.settle();
  const frames = await app.button("Next step").evaluate(async (button) => {
    // As soon as they leave, since they may have landed by the next frame.
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => document.querySelector(".ghost") && resolve(undefined));
      observer.observe(document.body, { childList: true });
      button.click();
    });
    const isSeen = (element) => Number(getComputedStyle(element).opacity) > 0.3;
    return Array.from({ length: 60 }, (_, frame) => {
      for (const animation of document.getAnimations()) {
        animation.currentTime = (animation.effect.getTiming().duration * frame) / 60;
      }
      const boxes = (all) => [...document.querySelectorAll(all)].map((it) => it.getBoundingClientRect().toJSON());
      const flying = [...document.querySelectorAll(".ghost")].filter(isSeen).map((ghost) => ghost.firstChild);
      const pieces = flying.map((it) => ({ text: it.textContent, ...it.getBoundingClientRect().toJSON() }));
      return { pieces, name: isSeen(document.querySelector(".arrow")) ? boxes(".badge") : [] };
    });
  });
  const orders = new Set(frames.map(({ pieces }) => pieces.map((piece) => piece.text).join(" | ")));
  expect([...orders]).toEqual(["", "x + x", "x + x | 3", "x + x | 3 | 3"]);
  const meet = (a, b) => a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 2 && b.top < a.bottom - 2;
  for (const { pieces, name } of frames) {
    expect(pieces.filter((piece) => name.some((box) => meet(piece, box)))).toEqual([]);
    if (pieces.length === 3) expect(meet(pieces[1], pieces[2])).toBe(false);
  }
  await expect(page.locator(".flights")).toHaveCount(0);
});

test("pointing at a short name shows what it stands for", async ({ app, page }) => {
  await app.open({ program: COUNTDOWN, step: "9" });
  await app.settle();
  await app.trace.locator("[aria-current] .short", { hasText: "ρ" }).hover();
  await expect(page.getByRole("tooltip")).toContainText("[x ↦ 2, y ↦ 4]");
  await page.mouse.move(0, 0);
  await expect(page.getByRole("tooltip")).toHaveCount(0);
});
