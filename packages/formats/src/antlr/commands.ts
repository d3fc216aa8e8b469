import { type ModeEntry, suggest } from "@cfg/core/internal/compile";
import { name, type Reading } from "../draft.js";
import { type AntlrFile, type AntlrRule, DEFAULT_MODE } from "./read.js";

/** What the commands of a lexer rule do with its text. */
export interface Effect {
  /** With `more`, the text becomes the beginning of the next token. */
  readonly fate: "parsed" | "skipped" | "more";
  /** The token that the parser sees. */
  readonly type: string;
  readonly action?: ModeEntry["action"];
}

const TAKES_ARGUMENT = new Map([
  ...["skip", "more", "popMode"].map((command): [string, boolean] => [command, false]),
  ...["channel", "type", "mode", "pushMode"].map((command): [string, boolean] => [command, true]),
]);

/** Core calls the first mode `main`, so any other of that name must make way. */
export const modeName = (mode: string): string =>
  mode === DEFAULT_MODE ? "main" : mode === "main" ? "main mode" : mode;

export function effectOf({ problems }: Reading, file: AntlrFile, rule: AntlrRule): Effect {
  let fate: Effect["fate"] = "parsed";
  let type = rule.name;
  let action: Effect["action"];
  for (const {
    name: { text, place },
    argument,
  } of rule.choices[0].commands) {
    if (TAKES_ARGUMENT.get(text) !== (argument !== undefined)) {
      const remedy = "the commands are skip, more, popMode, pushMode(M), mode(M), type(T) and channel(C)";
      problems.push({ code: "syntax", message: `${text}${argument ? "(…)" : ""} is not a command`, remedy, place });
      continue;
    }
    const value = argument?.text ?? "";
    if (text === "skip") fate = "skipped";
    else if (text === "more") fate = "more";
    else if (text === "type") type = value;
    else if (text === "channel") fate = value === "0" || value === "DEFAULT_TOKEN_CHANNEL" ? fate : "skipped";
    else {
      const mode = value === "0" ? DEFAULT_MODE : value;
      if (argument && mode !== DEFAULT_MODE && !file.modes.has(mode)) {
        const near = suggest(mode, [DEFAULT_MODE, ...file.modes.keys()]);
        const remedy = near ? `did you mean ${near}?` : `start its rules with mode ${mode};`;
        problems.push({
          code: "undefined-mode",
          message: `the mode ${mode} is not defined`,
          remedy,
          place: argument.place,
        });
      }
      // A pop and then a push leave the stack as it was, which makes them a switch.
      if (action && (action.kind !== "pop" || text !== "pushMode")) {
        const message = `${rule.name} changes the mode twice, which one token cannot do`;
        problems.push({
          code: "unsupported",
          message,
          remedy: "keep one change, with a further mode if needed",
          place,
        });
      }
      const kind: "switch" | "push" = text === "mode" || action ? "switch" : "push";
      action = argument ? { kind, mode: name(modeName(mode), argument.place) } : { kind: "pop" };
    }
  }
  return { fate, type, action };
}
