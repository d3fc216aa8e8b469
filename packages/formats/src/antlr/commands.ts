import { type ModeAction, type Name, suggest } from "@cfg/core/internal/compile";
import { name, type Reading } from "../draft.js";
import type { Lexeme } from "../lexemes.js";
import { type AntlrFile, type AntlrRule, DEFAULT_MODE } from "./read.js";

/** What the commands of a lexer rule do with its text. */
export interface Effect {
  /** With `more`, the text becomes the beginning of the next token. */
  readonly destination: "parsed" | "skipped" | "more";
  /** The token that the parser sees. */
  readonly type: string;
  /** The changes of mode, in order. */
  readonly actions: readonly ModeAction[];
}

const TAKES_ARGUMENT = new Map([
  ...["skip", "more", "popMode"].map((command): [string, boolean] => [command, false]),
  ...["channel", "type", "mode", "pushMode"].map((command): [string, boolean] => [command, true]),
]);

/** Core calls the first mode `main`, so any other of that name must make way. */
export const modeName = (mode: string): string =>
  mode === DEFAULT_MODE ? "main" : mode === "main" ? "main mode" : mode;

export function effectOf(reading: Reading, file: AntlrFile, rule: AntlrRule): Effect {
  let hidden = false;
  /** `skip`, `more` and `type` all set ANTLR's token type, so the last of them counts. */
  let last = "type";
  let type = rule.name;
  const actions: ModeAction[] = [];
  for (const { name: written, argument } of rule.choices[0].commands) {
    // ANTLR finds a command's template by its name with a capital, so it takes either spelling.
    const command = written.text[0].toLowerCase() + written.text.slice(1);
    if (TAKES_ARGUMENT.get(command) !== (argument !== undefined)) {
      const message = `${written.text}${argument ? "(…)" : ""} is not a command`;
      const remedy = "the commands are skip, more, popMode, pushMode(M), mode(M), type(T) and channel(C)";
      reading.problems.push({ code: "syntax", message, remedy, place: written.place });
    } else if (command === "popMode") actions.push({ kind: "pop" });
    else if (!argument) last = command;
    else if (command === "type") [last, type] = [command, argument.text];
    else if (command === "channel") hidden = argument.text !== "0" && argument.text !== "DEFAULT_TOKEN_CHANNEL";
    else actions.push({ kind: command === "mode" ? "switch" : "push", mode: modeOf(reading, file, argument) });
  }
  const destination = last === "more" ? "more" : last === "skip" || hidden ? "skipped" : "parsed";
  return { destination, type, actions };
}

function modeOf({ problems }: Reading, file: AntlrFile, { text, place }: Lexeme): Name {
  const modes = [DEFAULT_MODE, ...file.modes.keys()];
  const mode = /^\d+$/.test(text) ? (modes[Number(text)] ?? text) : text;
  if (!modes.includes(mode)) {
    const near = suggest(mode, modes);
    const remedy = near ? `did you mean ${near}?` : `start its rules with mode ${mode};`;
    problems.push({ code: "undefined-mode", message: `the mode ${mode} is not defined`, remedy, place });
  }
  return name(modeName(mode), place);
}
