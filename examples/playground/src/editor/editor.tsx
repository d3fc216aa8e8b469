import { autocompletion } from "@codemirror/autocomplete";
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { EditorHandle } from "./handle.js";
import { highlighting } from "./languages.js";
import { spotlight } from "./spotlight.js";

const language = new Compartment();

/** Marks a change that came from the state, and so need not go back to it. */
const fromState = Annotation.define<true>();

interface Props {
  readonly handle: EditorHandle;
  readonly label: string;
  readonly hint: string;
  readonly text: string;
  readonly extension: Extension;
  onText(text: string): void;
  /** Is told of no offset when the whole text is replaced. */
  onCursor?(offset: number | undefined): void;
}

/** CodeMirror, kept in step with `text`. Tab is left to the browser, so it always leaves the editor. */
export function Editor(props: Props) {
  const { handle, label, hint, text, extension } = props;
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;
  const held = useRef(text);

  useLayoutEffect(() => {
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: held.current,
      extensions: [
        minimalSetup,
        // Otherwise CR LF would become LF, and the parser would not get the text that the user gave.
        EditorState.lineSeparator.of("\n"),
        EditorView.contentAttributes.of({ "aria-label": label }),
        lineNumbers(),
        foldGutter(),
        placeholder(hint),
        keymap.of([...lintKeymap, ...foldKeymap]),
        highlighting,
        bracketMatching(),
        indentOnInput(),
        // Enter stays a line break until a suggestion is picked with the arrow keys.
        autocompletion({ icons: false, selectOnOpen: false }),
        spotlight,
        language.of([]),
        EditorView.updateListener.of(({ state, docChanged, selectionSet, transactions }) => {
          if (transactions.some((one) => one.annotation(fromState))) return latest.current.onCursor?.(undefined);
          if (docChanged) {
            held.current = state.doc.toString();
            latest.current.onText(held.current);
          }
          if (docChanged || selectionSet) latest.current.onCursor?.(state.selection.main.from);
        }),
      ],
    });
    handle.view = view;
    // A list of errors that appears below takes room from the editor, and must not cover the line being typed.
    const observer = new ResizeObserver(() => {
      if (view.hasFocus) view.dispatch({ scrollIntoView: true });
    });
    observer.observe(view.dom);
    return () => {
      observer.disconnect();
      handle.view = undefined;
      view.destroy();
    };
  }, [handle, label, hint]);

  useLayoutEffect(() => handle.view?.dispatch({ effects: language.reconfigure(extension) }), [handle, extension]);

  useLayoutEffect(() => {
    const { view } = handle;
    if (!view || text === held.current) return;
    held.current = text;
    const changes = { from: 0, to: view.state.doc.length, insert: text };
    view.dispatch({ changes, selection: { anchor: 0 }, annotations: fromState.of(true) });
    view.scrollDOM.scrollTo(0, 0);
  }, [handle, text]);

  return <div class="editor" ref={parent} />;
}
