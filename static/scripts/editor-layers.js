// Classes on ranges of the editor's text. A program may have 300,000 of them, so they are kept as numbers,
// and only those in view become decorations. They move with the text until the page sends new ones.

import { ChangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";

/** @typedef {{ name: string, ranges: Uint32Array, classes: string[] }} Layer */

/** @type {import("@codemirror/state").StateEffectType<Layer>} */
export const setLayer = StateEffect.define();

/** Where something is missing there is no text to underline, so a caret points at the gap. */
class Gap extends WidgetType {
  /** @returns {HTMLElement} */
  toDOM() {
    return Object.assign(document.createElement("span"), { className: "source-gap" });
  }
}

const gap = Decoration.widget({ widget: new Gap() });

/**
 * The extension that draws the layer with this name. In a sorted one, the ranges come in order and do not overlap.
 * @param {string} name @param {{ isSorted: boolean }} options @returns {import("@codemirror/state").Extension}
 */
export function layer(name, { isSorted }) {
  /** @type {StateField<Layer & { since: import("@codemirror/state").ChangeDesc }>} */
  const field = StateField.define({
    create: ({ doc }) => ({ name, ranges: new Uint32Array(), classes: [], since: ChangeSet.empty(doc.length).desc }),
    update(old, { effects, changes, docChanged, newDoc }) {
      const sent = effects.find((effect) => effect.is(setLayer) && effect.value.name === name);
      if (sent) return { ...sent.value, since: ChangeSet.empty(newDoc.length).desc };
      return docChanged ? { ...old, since: old.since.composeDesc(changes.desc) } : old;
    },
  });
  /** @param {EditorView} view @returns {import("@codemirror/view").DecorationSet} */
  function draw(view) {
    const { ranges, classes, since } = view.state.field(field);
    const styles = classes.map((className) => Decoration.mark({ class: className }));
    const found = [];
    // A few marks are all drawn, whatever is in view.
    for (const shown of isSorted ? view.visibleRanges : [{ from: 0, to: view.state.doc.length }]) {
      const [from, to] = [since.invertedDesc.mapPos(shown.from, -1), since.invertedDesc.mapPos(shown.to, 1)];
      for (let at = isSorted ? firstEndingAfter(ranges, from) : 0; at < ranges.length; at += 3) {
        if (isSorted && ranges[at] > to) break;
        const start = since.mapPos(Math.min(ranges[at], since.length), 1);
        const end = since.mapPos(Math.min(ranges[at + 1], since.length), -1);
        if (start < end) found.push(styles[ranges[at + 2]].range(start, end));
        else if (ranges[at] === ranges[at + 1] && classes[ranges[at + 2]] === "source-error")
          found.push(gap.range(start));
      }
    }
    return Decoration.set(found, true);
  }
  // Marks go around the colours, so that a redex is one piece.
  return [field, (isSorted ? EditorView.decorations : EditorView.outerDecorations).of(draw)];
}

/**
 * The extension that gives a class to each line that a range of the layer with this name touches.
 * @param {string} name @returns {import("@codemirror/state").Extension}
 */
export function lineLayer(name) {
  return StateField.define({
    create: () => Decoration.none,
    update(old, { effects, changes, newDoc }) {
      const sent = effects.find((effect) => effect.is(setLayer) && effect.value.name === name)?.value;
      if (!sent) return old.map(changes);
      const lineAt = (/** @type {number} */ at) => newDoc.lineAt(Math.min(sent.ranges[at], newDoc.length)).number;
      const found = [];
      for (let at = 0; at < sent.ranges.length; at += 3) {
        const style = Decoration.line({ class: sent.classes[sent.ranges[at + 2]] });
        for (let line = lineAt(at); line <= lineAt(at + 1); line += 1) found.push(style.range(newDoc.line(line).from));
      }
      return Decoration.set(found, true);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

/** The index of the first range that ends after an offset. @param {Uint32Array} ranges @param {number} offset @returns {number} */
function firstEndingAfter(ranges, offset) {
  let [low, high] = [0, ranges.length / 3];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[3 * middle + 1] > offset) high = middle;
    else low = middle + 1;
  }
  return 3 * low;
}
