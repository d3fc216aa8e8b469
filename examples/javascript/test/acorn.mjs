// Comparing with acorn. The tests and scripts/compare.mjs share this.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as acorn from "acorn";

export const INSTALLED = fileURLToPath(new URL("../../../node_modules/.pnpm", import.meta.url));

/** The early errors that need scopes, which this example leaves out. */
const NEEDS_SCOPES = /^(Identifier '[^#].*' has already been declared|Export '.*' is not defined)/s;

/** The JavaScript files under a folder, links not followed. */
export function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesUnder(path);
    return entry.isFile() && /\.[cm]?js$/.test(entry.name) ? path : [];
  });
}

function attempt(parse, text, options) {
  try {
    return { tree: parse(text, options) };
  } catch (error) {
    return { error };
  }
}

/** Where two trees first differ, or nothing. */
function differenceOf(expected, actual) {
  const pairs = [[expected, actual, "the tree"]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [a, b, where] = pair;
    if (typeof a !== "object" || typeof b !== "object" || !a || !b || a instanceof RegExp) {
      if (typeof a !== typeof b || (a !== b && !(a instanceof RegExp && `${a}` === `${b}`))) {
        return `${where} is ${b}, not ${a}`;
      }
      continue;
    }
    const [keys, others] = [Object.keys(a), Object.keys(b)];
    const node = a.type ? `${a.type} at ${a.start}` : where;
    if (keys.length !== others.length || keys.some((key, at) => key !== others[at]))
      return `${node} has the keys ${others}, not ${keys}`;
    for (const key of keys) if (a[key] !== b[key]) pairs.push([a[key], b[key], `${key} of ${node}`]);
  }
  return undefined;
}

/** Whether acorn accepts a text, and how `parse` differs from it if it does. */
export function compare(parse, text, sourceType) {
  const theirs = attempt(acorn.parse, text, { ecmaVersion: 2022, sourceType });
  const ours = attempt(parse, text, { sourceType });
  if (ours.error && ours.error.name !== "ParseError") throw ours.error;
  if (theirs.tree) {
    return { accepted: true, difference: ours.tree ? differenceOf(theirs.tree, ours.tree) : ours.error.message };
  }
  const missed = ours.tree && !NEEDS_SCOPES.test(theirs.error.message);
  return { accepted: false, difference: missed ? `accepted, but acorn says: ${theirs.error.message}` : undefined };
}
