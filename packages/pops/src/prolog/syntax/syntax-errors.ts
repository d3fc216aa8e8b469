import { quote } from "@cfg/core/internal/compile";
import { Fault } from "../fault.js";
import type { Operators } from "./operators.js";
import type { Tokens } from "./tokens.js";

const EXPECTED = {
  term: "a term",
  sentence: "an operator or a full stop",
  arguments: 'an operator, "," or ")"',
  brackets: 'an operator or ")"',
  list: 'an operator, ",", "|" or "]"',
  tail: 'an operator or "]"',
  braces: 'an operator or "}"',
};

/** What other languages write, and Prolog does not. */
const HABITS = new Map([
  ["<=", "write =<"],
  ["=/=", "write \\= for terms, or =\\= for numbers"],
  ["<>", "write \\= for terms, or =\\= for numbers"],
  ["&&", "join goals with a comma"],
  ["!", "for inequality write \\= or =\\=; otherwise a comma is missing"],
  [".", "put a space or a line break after a full stop"],
]);

function remedyFor(tokens: Tokens, wanted: keyof typeof EXPECTED): string {
  const kind = tokens.kind();
  const text = tokens.text();
  const ends = kind === "END" || kind === "EOF";
  if (wanted === "term") return "put a term here, or remove the comma or operator before it";
  if (ends) return wanted === "sentence" ? "end the clause with a full stop" : "close the bracket first";
  const habit = HABITS.get(text);
  if (habit) return habit;
  if (text === "(") return 'arguments follow an atom, with no space before the "("; a variable needs call/N';
  if (kind === "PUNCTUATION") return "check that the brackets match";
  const missing = wanted === "sentence" ? "a comma or a full stop" : "a comma or a closing bracket";
  return `${missing} may be missing before it; a new operator needs an op/3 directive`;
}

/** Says why the token at hand cannot stand where it does. The fault has no place yet. */
export function unexpected(tokens: Tokens, wanted: keyof typeof EXPECTED, operators: Operators): Fault {
  const fault = (message: string, remedy: string) => new Fault("prolog-syntax", message, remedy);
  const kind = tokens.kind();
  const text = tokens.text();
  if (kind === "UNCLOSED") {
    if (text[0] === "/") return fault("this comment is never closed", "end it with */");
    if (tokens.source[tokens.end()] === "\\") {
      return fault("this quoted text has an unfinished escape", "end a numeric escape with a backslash: \\x41\\");
    }
    return fault("this quoted text is never closed", `end it with ${text[0]}; write a ${text[0]} inside it twice`);
  }
  if (kind === "OTHER") return fault(`the character ${quote(text)} has no meaning in Prolog`, "put it in quotes");
  if (wanted !== "term" && kind !== "PUNCTUATION" && (operators.infix.has(text) || operators.postfix.has(text))) {
    const remedy = "add brackets; if a new clause starts here, end the one before with a full stop";
    return fault(`the priority of ${quote(text)} clashes with that of an operator before it`, remedy);
  }
  const found = kind === "EOF" ? "the end of the text" : kind === "END" ? "a full stop" : quote(text);
  return fault(`expected ${EXPECTED[wanted]}, found ${found}`, remedyFor(tokens, wanted));
}
