import { readdirSync, readFileSync } from "node:fs";

/*
 * A file in `cases/` is a program, then goals on lines that start with "?- ". The line after a goal starts with "%" and
 * has SWI-Prolog's outcome: what it writes, then each answer in order, or the error. `test/swipl/check.mjs` checks those
 * lines against SWI-Prolog, and writes them with --update.
 */

const FOLDER = new URL("./cases/", import.meta.url);

export const caseFiles = () =>
  readdirSync(FOLDER).map((name) => {
    const url = new URL(name, FOLDER);
    const text = readFileSync(url, "utf8");
    const cases = Array.from(text.matchAll(/^\?- (.*)\.\n(?:% (.*))?/gm), ([, goal, expected]) => ({ goal, expected }));
    return { name, url, text, program: text.slice(0, text.indexOf("\n?- ") + 1), cases };
  });

/** Writes the outcome of a goal as one line. Both systems run this same text. */
export const HARNESS = `
  outcome(Text) :-
      atom_to_term(Text, Goal, Names), shown(Names, Values),
      with_output_to(string(Written), catch(findall(Values, Goal, Answers), Ball, true)),
      ( var(Ball) -> Result = Answers ; Ball = error(Formal, _) -> Result = error(Formal) ; Result = thrown(Ball) ),
      ( Written == "" -> Line = Result ; Line = Written-Result ),
      copy_term_nat(Line, Copy), numbervars(Copy, 0, _), writeq(Copy), nl.
  shown([], []).
  shown([Name = Value|Names], Values) :-
      ( sub_atom(Name, 0, 1, _, '_') -> Values = Rest ; Values = [Value|Rest] ), shown(Names, Rest).
`;

/** A function from a goal to our outcome. */
export function outcomes(createProgram, text) {
  const program = createProgram(`${HARNESS} copy_term_nat(A, B) :- copy_term(A, B).\n${text}`);
  return (Text) => {
    let line = "";
    const output = (piece) => {
      line += piece;
    };
    program.query("outcome(Text)", { bindings: { Text }, output, limits: { work: 5_000_000 } }).count();
    return line.trimEnd();
  };
}
