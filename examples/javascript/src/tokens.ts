// The code that the grammar names with `%guard` and `%external`.
import type { CallerCode } from "../generated/parser.js";
import { guards } from "./lookahead.js";
import { allowsRegex, MODULE_START, nextState, SCRIPT_START, type State } from "./slashes.js";

/** A slash that opens no comment, then the body, in whose classes a slash is no end, and then the flags. */
const REGEX =
  /\/(?![*/])(?:[^\\/[\r\n\u2028\u2029]|\\.|\[(?:[^\\\]\r\n\u2028\u2029]|\\.)*\])+\/[\p{ID_Continue}$\\]*/uy;
const REST_OF_LINE = /.*/y;

function endOf(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

const regex = (text: string, offset: number, state: State) =>
  allowsRegex(state) ? endOf(REGEX, text, offset) : undefined;

const openComment = (text: string, offset: number) => endOf(REST_OF_LINE, text, offset);

/** After a token on the same line, it is `--` and `>`. */
const closeComment = (text: string, offset: number, state: State, newline: boolean) =>
  newline || state === SCRIPT_START ? endOf(REST_OF_LINE, text, offset) : undefined;

const nothing = () => undefined;

// None of them reads beyond its line, so a document need not call them again after an edit elsewhere.
for (const external of [regex, openComment, closeComment, nothing]) Object.assign(external, { singleLine: true });

/** The options with which any engine's `createParser` reads scripts by the grammar. */
export const scriptCode: CallerCode<State> = {
  context: { start: SCRIPT_START, next: nextState },
  guards,
  externals: { REGEX: regex, HTML_OPEN_COMMENT: openComment, HTML_CLOSE_COMMENT: closeComment },
};

/** For `cfg parse javascript.cfg --with dist/tokens.js`. */
export default scriptCode;

/** The same for modules, which start from the rule `Module`. */
export const moduleCode: CallerCode<State> = {
  context: { start: MODULE_START, next: nextState },
  guards,
  externals: { REGEX: regex, HTML_OPEN_COMMENT: nothing, HTML_CLOSE_COMMENT: nothing },
};
