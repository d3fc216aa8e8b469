import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

export interface Span {
  readonly start: number;
  readonly end: number;
}

const replace = StateEffect.define<DecorationSet>();
const mark = Decoration.mark({ class: "spotlight" });

/** Marks the text of the node that is pointed at. The mark moves with the text until it is replaced. */
export const spotlight = StateField.define({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.findLast((one) => one.is(replace))?.value ?? marks.map(changes),
  provide: (self) => EditorView.decorations.from(self),
});

export function moveSpotlight(view: EditorView, span: Span | undefined): void {
  const fits = span && span.start < span.end && span.end <= view.state.doc.length;
  view.dispatch({ effects: replace.of(Decoration.set(fits ? mark.range(span.start, span.end) : [])) });
}
