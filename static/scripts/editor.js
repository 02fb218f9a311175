// The editor of programs and of rule files, on CodeMirror.
// web/src/browser/editor.rs calls this, with offsets in UTF-16.

import { defaultKeymap, history, historyKeymap, indentLess, indentMore, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { completion } from "./editor-completion.js";
import { layer, lineLayer, setLayer } from "./editor-layers.js";

const attributes = new Compartment();
const assistance = new Compartment();

class Editor {
  /** Told of each change that the reader makes. @type {((text: string) => void) | undefined} */
  onChange;
  /** Told where the cursor is. @type {((offset: number) => void) | undefined} */
  onCursor;
  /** Where the redex was when it was last brought into view. */
  redex = "";
  /** The reader has clicked or typed here. Until then she is only tabbing through the page. */
  isInUse = false;

  /** @param {string} text */
  constructor(text) {
    const extensions = [
      // Only `\n` ends a line, so the text keeps its length and our offsets hold. What is pasted is tidied.
      EditorState.lineSeparator.of("\n"),
      EditorView.clipboardInputFilter.of((pasted) => pasted.replace(/\r\n?/g, "\n")),
      EditorState.tabSize.of(2),
      EditorView.lineWrapping,
      lineNumbers(),
      // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must be made visible.
      highlightSpecialChars({ specialChars: /[\0-\b\v\f\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g }),
      history(),
      bracketMatching(),
      // CodeMirror also lets Tab through for a moment after Escape.
      keymap.of([
        {
          key: "Tab",
          run: (view) => this.isInUse && indentMore(view),
          shift: (view) => this.isInUse && indentLess(view),
        },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.domEventObservers({
        blur: () => this.use(false),
        mousedown: () => this.use(true),
        keydown: ({ key }) => this.use(this.isInUse || (key !== "Tab" && key !== "Shift")),
      }),
      layer("colours", { isSorted: true }),
      layer("marks", { isSorted: false }),
      attributes.of([]),
      assistance.of([]),
      // The page opens a dropped file, and decodes it itself.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) this.onChange?.(this.text);
        if (docChanged || selectionSet) this.onCursor?.(state.selection.main.head);
      }),
    ];
    this.view = new EditorView({ state: EditorState.create({ doc: text, extensions }) });
    // The document holds only the lines in view. This gives them all, as a text field would.
    Object.defineProperty(this.view.contentDOM, "value", { get: () => this.text, set: (all) => this.replace(all) });
  }

  /** @param {boolean} isInUse @returns {void} */
  use(isInUse) {
    this.isInUse = isInUse;
  }

  /** @returns {string} */
  get text() {
    return this.view.state.doc.toString();
  }

  /** @param {string} text @returns {void} */
  replace(text) {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, annotations: isolateHistory.of("full") });
    this.view.scrollDOM.scrollTop = 0;
  }

  /** The page has this text already, so it is not told. @param {string} text @returns {void} */
  setText(text) {
    if (text === this.text) return;
    const { onChange } = this;
    this.onChange = undefined;
    this.replace(text);
    this.onChange = onChange;
  }

  /** @returns {void} */
  detach() {
    this.onChange = undefined;
    this.onCursor = undefined;
    this.view.dispatch({ effects: assistance.reconfigure([]) });
    this.view.dom.remove();
  }

  /** Adds what a rule file needs. @param {(offset: number) => void} onCursor @param {() => string} completions @returns {void} */
  assist(onCursor, completions) {
    // The list of errors may grow over the foot of the editor, so the cursor keeps clear of it.
    const margins = EditorView.scrollMargins.of(() => ({ bottom: 60 }));
    this.view.dispatch({ effects: assistance.reconfigure([completion(completions), lineLayer("lines"), margins]) });
    this.onCursor = onCursor;
    onCursor(this.view.state.selection.main.head);
  }

  /** @param {string} label @param {boolean} isInvalid @param {string} describedBy @returns {void} */
  describe(label, isInvalid, describedBy) {
    const described = EditorView.contentAttributes.of({
      class: "source",
      tabindex: "0",
      "aria-label": label,
      "aria-invalid": String(isInvalid),
      "aria-describedby": describedBy,
    });
    this.view.dispatch({ effects: attributes.reconfigure(described) });
  }

  /** @param {string} name @param {Uint32Array} ranges start, end and class, for each @param {string} classes @returns {void} */
  setLayer(name, ranges, classes) {
    // The array is a view on WebAssembly's memory.
    this.view.dispatch({ effects: setLayer.of({ name, ranges: ranges.slice(), classes: classes.split(",") }) });
    if (name !== "marks") return;
    const redex = classes.startsWith("source-redex") ? ranges.slice(0, 2).join() : "";
    if (redex && redex !== this.redex && !this.view.hasFocus) this.reveal(ranges[0]);
    this.redex = redex;
  }

  /** Scrolls the editor, and never the page. @param {number} offset @returns {void} */
  reveal(offset) {
    const { view } = this;
    view.requestMeasure({
      read() {
        const at = Math.min(offset, view.state.doc.length);
        const frame = view.scrollDOM.getBoundingClientRect();
        const top = (view.coordsAtPos(at)?.top ?? view.documentTop + view.lineBlockAt(at).top) - frame.top;
        return top < 0 || top + view.defaultLineHeight > frame.height ? top - frame.height / 3 : 0;
      },
      write(shift) {
        view.scrollDOM.scrollTop += shift;
      },
    });
  }
}

/** @type {Map<string, Editor>} */
const editors = new Map();

/** @param {string} key @param {Element} parent @param {string} text @param {(text: string) => void} onChange @returns {Editor} */
export function attach(key, parent, text, onChange) {
  const editor = editors.get(key) ?? new Editor(text);
  editors.set(key, editor);
  parent.replaceChildren(editor.view.dom);
  editor.setText(text);
  editor.onChange = onChange;
  return editor;
}

/** @param {HTMLElement} parent @param {number} anchor @param {number} head @returns {void} */
export function select(parent, anchor, head) {
  const view = EditorView.findFromDOM(parent);
  const within = (/** @type {number} */ offset) => Math.min(offset, view?.state.doc.length ?? 0);
  const effects = EditorView.scrollIntoView(within(anchor), { yMargin: 120 });
  view?.dispatch({ selection: { anchor: within(anchor), head: within(head) }, effects });
  view?.focus();
}
