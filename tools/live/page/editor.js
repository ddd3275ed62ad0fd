// CodeMirror for Python. It is a bundle of its own, so that a page is live before it arrives.
import { defaultKeymap, history, historyKeymap, indentLess, indentMore } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { Annotation } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

const INDENT = "    ";
const fromPage = Annotation.define();

/** `attributes` go on the editable element. `onChange(text)` hears of the reader's own changes only. */
export function editor({ text, attributes, onChange, onFocus, onSubmit }) {
  let typing = false; // Tab indents only after a click or a key in the editor, and until Esc
  const submit = () => (onSubmit(), true);
  const indent = (view) => {
    if (!view.state.selection.main.empty) return indentMore(view);
    view.dispatch(view.state.replaceSelection(INDENT), { userEvent: "input" });
    return true;
  };
  const view = new EditorView({
    doc: text,
    extensions: [
      EditorView.domEventObservers({
        keydown: ({ key }) => key === "Tab" || key === "Shift" || (typing = key !== "Escape"),
        pointerdown: () => (typing = true),
        blur: () => (typing = false),
        focus: onFocus,
      }),
      keymap.of([
        { key: "Shift-Enter", run: submit },
        { key: "Mod-Enter", run: submit },
        { key: "Tab", run: (view) => typing && indent(view), shift: (view) => typing && indentLess(view) },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      pythonLanguage,
      indentUnit.of(INDENT),
      syntaxHighlighting(classHighlighter),
      bracketMatching(),
      history(),
      lineNumbers(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ tabindex: "0", ...attributes }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((change) => change.annotation(fromPage))) onChange(state.doc.toString());
      }),
    ],
  });
  return {
    element: view.dom,
    focus: () => view.focus(),
    set(insert) {
      if (insert === view.state.doc.toString()) return;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, annotations: fromPage.of(true) });
    },
  };
}
