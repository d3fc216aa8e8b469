import { setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import type { Problem } from "../worker/failure.js";
import { moveSpotlight, type Span } from "./spotlight.js";

/** What the rest of the page does to an editor. Places may come from an older text, so they are kept within this one. */
export class EditorHandle {
  view: EditorView | undefined;

  /** Selects a span and moves the focus there. */
  readonly reveal = (span: Span): void => {
    const { from, to } = this.#within(span);
    this.view?.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    this.view?.focus();
  };

  /** Lights up a span, or none. To `follow` it scrolls the editor, but never the page. */
  readonly light = (span: Span | undefined, follow = false): void => {
    const { view } = this;
    if (!view) return;
    moveSpotlight(view, span);
    const { top, bottom } = view.dom.getBoundingClientRect();
    if (span && follow && top >= 0 && bottom <= innerHeight) {
      view.dispatch({ effects: EditorView.scrollIntoView(this.#within(span).from, { yMargin: 24 }) });
    }
  };

  /** Types a token in place of a span, with a space before it if it would join a word. */
  type(span: Span, token: string): void {
    const { from, to } = this.#within(span);
    const joins = /^[\p{L}\p{N}]{2}/u.test(`${this.view?.state.sliceDoc(Math.max(0, from - 1), from)}${token[0]}`);
    const insert = joins ? ` ${token}` : token;
    this.view?.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      scrollIntoView: true,
    });
    this.view?.focus();
  }

  underline(problems: readonly Problem[]): void {
    const diagnostics = problems.map((problem) => ({
      ...this.#within(problem),
      severity: problem.severity,
      message: problem.remedy ? `${problem.message}\n${problem.remedy}` : problem.message,
    }));
    this.view?.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  #within({ start, end }: Span) {
    const length = this.view?.state.doc.length ?? 0;
    return { from: Math.min(start, length), to: Math.min(end, length) };
  }
}
