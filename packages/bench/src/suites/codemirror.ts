import { createLanguage } from "@cfg/codemirror";
import {
  defaultHighlightStyle,
  ensureSyntaxTree,
  foldable,
  LRLanguage,
  matchBrackets,
  syntaxTree,
} from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { highlightTree } from "@lezer/highlight";
import { parser as lezerJson } from "@lezer/json";
import { durationWithRange, table } from "../harness/figures.js";
import { entriesOf, race, type Task } from "../harness/race.js";
import { jsonText } from "../inputs/texts.js";
import { grammarOf } from "../languages.js";
import { type Engine, engine } from "../ours.js";

const entry = entriesOf(import.meta.url);

/** About as many lines as CodeMirror draws for one screen. */
const VIEWPORT = 100;

/** The text, and an offset inside a string in its middle. */
function subject(): { text: string; at: number } {
  const text = jsonText(1e6);
  return { text, at: text.indexOf("@example", text.length / 2) };
}

/** Types a letter or takes it out again, and then asks what a view with `basicSetup` asks, with no browser to draw it. */
function typing(language: Extension): Task {
  const { text, at } = subject();
  let state = EditorState.create({ doc: text, extensions: language });
  // Lezer parses for only a few milliseconds at a time, unless it is asked for more.
  const finish = () => {
    ensureSyntaxTree(state, state.doc.length, Infinity);
    if (syntaxTree(state).length < state.doc.length) state = state.update({}).state;
  };
  finish();
  const first = state.doc.lineAt(at).number - VIEWPORT / 2;
  return {
    run() {
      const changes = state.doc.length === text.length ? { from: at, insert: "x" } : { from: at, to: at + 1 };
      state = state.update({ changes }).state;
      finish();
      const lines = Array.from({ length: VIEWPORT }, (_, index) => state.doc.line(first + index));
      let strings = 0;
      const count = (from: number) => {
        if (state.sliceDoc(from, from + 1) === '"' && state.sliceDoc(from - 2, from) === ": ") strings++;
      };
      highlightTree(syntaxTree(state), defaultHighlightStyle, count, lines[0].from, lines[VIEWPORT - 1].to);
      matchBrackets(state, at, 1);
      for (const { from, to } of lines) foldable(state, from, to);
      return strings;
    },
  };
}

export const inLezer = (): Task => typing(LRLanguage.define({ parser: lezerJson }));

export const inOurs = async (name: Engine): Promise<Task> =>
  typing(createLanguage((await engine(name))(grammarOf("json"))));

export async function editAlone(name: Engine): Promise<Task> {
  const { text, at } = subject();
  const document = (await engine(name))(grammarOf("json")).open(text);
  return {
    run: () =>
      (document.text.length === text.length ? document.edit(at, at, "x") : document.edit(at, at + 1, "")).errors.length,
  };
}

/** A keystroke in 1 MB of JSON, with the colours, folds and brackets of one screen. */
export async function report(): Promise<string[]> {
  const timings = {
    ...(await race(
      {
        "@cfg/codemirror, ll-k": entry(inOurs, "ll-k"),
        "@cfg/codemirror, gss-pruned": entry(inOurs, "gss-pruned"),
        Lezer: entry(inLezer),
      },
      { warmUps: [700] },
    )),
    ...(await race({ "`document.edit` alone, ll-k": entry(editAlone, "ll-k") })),
  };
  const rows = Object.entries(timings).map(([name, timing]) => [name, durationWithRange(timing)]);
  return [table(["Keystroke", "Time"], rows)];
}
