// Going through the examples of the gallery.

import { expect } from "./page.js";

const OF_COURSES = ["IMP", "MiniML", "C--"];

/** Each language is on one shelf, and has at least so many examples. */
export const SHELVES = [
  { name: "the courses", least: 8, holds: (/** @type {string} */ language) => OF_COURSES.includes(language) },
  { name: "the books", least: 5, holds: (/** @type {string} */ language) => !OF_COURSES.includes(language) },
];

/**
 * Opens each example of a shelf in turn, and gives its name.
 * @param {import("./page.js").App} app @param {(typeof SHELVES)[number]} shelf @returns {AsyncGenerator<string>}
 */
export async function* examplesOf(app, { least, holds }) {
  const gallery = app.page.getByRole("dialog", { name: "Examples" });
  await app.button("Examples").click();
  await expect(gallery).toBeVisible();
  const languages = (await gallery.locator(".segments button").allInnerTexts()).filter(holds);
  expect(languages.length).toBeGreaterThanOrEqual(OF_COURSES.length);
  for (const language of languages) {
    await gallery.getByRole("button", { name: language, exact: true }).click();
    const ids = await gallery.locator("[data-example]").evaluateAll((all) => all.map((it) => it.dataset.example));
    expect(ids.length, language).toBeGreaterThanOrEqual(least);
    for (const id of ids) {
      await gallery.locator(`[data-example="${id}"]`).click();
      await expect(gallery).toHaveCount(0);
      yield `${language} ${id}`;
      await app.button("Examples").click();
    }
  }
}
