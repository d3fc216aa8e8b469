/** The code if the condition holds, and otherwise nothing. */
export const when = (condition: unknown, code: string): string => (condition ? code : "");

/** A branch of a `switch`: the values that lead to it, and its statements. */
export type Case = readonly [values: readonly number[], code: string];

/** Statements that branch on an expression, as an `if` where that will do. */
export function switchCode(subject: string, cases: readonly Case[], otherwise: string): string {
  if (cases.length === 0) return otherwise;
  if (cases.length === 1 && cases[0][0].length === 1) {
    return `if (${subject} === ${cases[0][0][0]}) {\n${cases[0][1]}\n}${when(otherwise, ` else {\n${otherwise}\n}`)}`;
  }
  const leaves = (code: string) => /(?:^|\n)(?:continue|break|throw) \w+;$/.test(code);
  const clauses = cases.map(
    ([values, code]) =>
      `${values.map((one) => `case ${one}:`).join(" ")} {\n${code}\n${when(!leaves(code), "break;")}\n}`,
  );
  return `switch (${subject}) {\n${clauses.join("\n")}\n${when(otherwise, `default: {\n${otherwise}\n}`)}\n}`;
}

export const STRINGS_AND_COMMENTS = /"(?:[^"\\\n]|\\.)*"|\/\/.*/g;
/** A name that is not that of a property after a dot. */
const IDENTIFIER = /(?<![\w#]|(?<!\.\.)\.)[A-Za-z_]\w*/g;

/** The identifiers that some generated code may refer to. */
export function identifiersOf(code: string): Set<string> {
  return new Set(code.replace(STRINGS_AND_COMMENTS, "").match(IDENTIFIER));
}
