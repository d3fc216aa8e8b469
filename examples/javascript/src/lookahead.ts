// `async` and `let` are keywords or names by what comes after them. Each guard here is asked just before one of the two.
import type { GuardPlace, LexedToken } from "../generated/parser.js";

type Place = GuardPlace<unknown>;

/** A name or a keyword, other than the two that are operators. */
function isWord(token: LexedToken | undefined): boolean {
  return token?.type === "NAME" || /^"(?!in"|instanceof")[a-z]/.test(token?.type ?? "");
}

/** The distance of the parenthesis that closes the one at `distance`, or of the end of the input. It reads all between. */
function closing({ token }: Place, distance: number): number {
  for (let depth = 1; depth > 0; ) {
    const type = token(++distance)?.type;
    if (type === '"("') depth++;
    else if (type === '")"') depth--;
    else if (type === undefined) break;
  }
  return distance;
}

export const guards = {
  /** `async x =>` or `async (…) =>` */
  beforeArrow(at: Place): boolean {
    const next = at.token(1);
    if (at.newline(1) || !(next?.type === '"("' || isWord(next))) return false;
    return at.token((next?.type === '"("' ? closing(at, 1) : 1) + 1)?.type === '"=>"';
  },
  /** `async function` */
  beforeFunction: ({ token, newline }: Place) => token(1)?.type === '"function"' && !newline(1),
  /** `let x`, `let {` or `let [` */
  beforeBinding: ({ token }: Place) => isWord(token(1)) || token(1)?.type === '"{"' || token(1)?.type === '"["',
  /** `let [` */
  beforeBracket: ({ token }: Place) => token(1)?.type === '"["',
};
