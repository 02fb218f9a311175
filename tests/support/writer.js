// The Write view, and a small language to type into it.

export const HALVES = `title Halves
sort n: integers
sort e ::= n | half e
judgment e --> e'
run e -->* n
rule halve: half n --> n'   when n' = n / 2
  en: Half of \`n\` is \`n'\`.
rule inside
  e --> e'
  ---
  half e --> half e'
example Twice
  | half half 20
  gives 5`;

export class Writer {
  /** @param {import("./page.js").App} app */
  constructor(app) {
    this.page = app.page;
    this.rules = app.page.getByRole("textbox", { name: "Rules", exact: true });
    this.verdict = app.page.locator(".verdict-line");
    this.diagnostics = app.page.locator("#rule-diagnostics");
    this.trial = app.region("Try a program");
  }

  /** Opens Write and starts a first file. @param {import("./page.js").App} app @param {RegExp} template @returns {Promise<Writer>} */
  static async start(app, template) {
    await app.open({ view: "write" });
    await app.button(template).click();
    return new Writer(app);
  }

  /** The same, with this text and the manual closed. @param {import("./page.js").App} app @param {string} text @returns {Promise<Writer>} */
  static async with(app, text) {
    const writer = await Writer.start(app, /^An empty file/);
    await app.button("How to write rules").click();
    await writer.rules.fill(text);
    return writer;
  }

  /** @returns {Promise<string>} */
  text() {
    return this.rules.evaluate((editor) => ("value" in editor ? String(editor.value) : ""));
  }

  /** A counterexample has a button of this name too, once it is found. @returns {Promise<void>} */
  openInStep() {
    return this.trial.getByRole("button", { name: "Open in Step" }).click();
  }

  /** @param {string} text @returns {Promise<void>} */
  async append(text) {
    await this.rules.press("Control+End");
    await this.page.keyboard.insertText(text);
  }
}
