// Completes the directives of a rule file at the margin, and its letters and forms elsewhere.

import { acceptCompletion, autocompletion, moveCompletionSelection } from "@codemirror/autocomplete";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";

/** @param {() => string} completions JSON: each text, its sort, and whether it is a directive. @returns {import("@codemirror/state").Extension} */
export function completion(completions) {
  /** @type {import("@codemirror/autocomplete").CompletionSource} */
  function source(context) {
    const word = context.matchBefore(/[\p{L}\p{N}_']*/u);
    const line = context.state.doc.lineAt(context.pos);
    // Most words of one letter are metavariables, and are finished.
    const isWanted =
      context.explicit ||
      (word && word.text.length > 1 && !/^\s*(#|(remark )?(en|fr):|title|about|example)/.test(line.text));
    if (!word || !isWanted) return null;
    /** @type {[string, string, boolean][]} */
    const all = JSON.parse(completions());
    const fits = all.filter(([text, , isDirective]) => isDirective === (word.from === line.from) && text !== word.text);
    const found = fits.filter(([text]) => text.split(" ").some((part) => part.startsWith(word.text)));
    return { from: word.from, options: found.map(([label, detail]) => ({ label, detail })), filter: false };
  }
  /** @type {import("@codemirror/view").Command} */
  const accept = (view) => acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));
  return [
    // Nothing is chosen at first, so that Enter still ends the line.
    autocompletion({ override: [source], selectOnOpen: false, icons: false }),
    Prec.high(keymap.of([{ key: "Tab", run: accept }])),
  ];
}
