// Bison's own parser for a grammar, run from the tables in its XML report.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ENTITIES = { quot: '"', lt: "<", gt: ">", amp: "&" };
const unescaped = (text) => text.replace(/&(\w+);/g, (_, name) => ENTITIES[name]);
/** Reductions with no shift between them. Only a parser that would never stop makes more. */
const MOST_REDUCTIONS = 5000;

/** The rules and the states that Bison reports; nothing if it refuses the grammar. */
export function runBison(grammar) {
  const folder = mkdtempSync(join(tmpdir(), "cfg-bison-"));
  try {
    writeFileSync(join(folder, "g.y"), grammar);
    const { status, error } = spawnSync("bison", ["-Wnone", "--xml=g.xml", "-o", "g.c", "g.y"], { cwd: folder });
    if (error) throw new Error(`cannot run bison: ${error.message}`);
    return status === 0 ? readReport(readFileSync(join(folder, "g.xml"), "utf8")) : undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function readReport(xml) {
  const rules = [...xml.matchAll(/<rule number="\d+" usefulness="([\w-]+)".*?<lhs>(.*?)<\/lhs>(.*?)<\/rule>/gs)].map(
    ([, usefulness, lhs, body]) => ({
      useless: usefulness === "useless-in-grammar",
      lhs,
      rhs: [...body.matchAll(/<symbol>(.*?)<\/symbol>/g)].map(([, symbol]) => unescaped(symbol)),
    }),
  );
  const states = [...xml.matchAll(/<actions>(.*?)<\/actions>/gs)].map(([, body]) => {
    const actions = new Map();
    const add = (pattern, action) => {
      for (const [, symbol, value] of body.matchAll(pattern)) actions.set(unescaped(symbol), action(value));
    };
    add(/<reduction symbol="([^"]*)" rule="(\w+)" enabled="true"/g, (rule) => ({ rule }));
    add(/<transition type="\w+" symbol="([^"]*)" state="(\d+)"/g, (state) => ({ state: Number(state) }));
    add(/<error symbol="([^"]*)"/g, () => ({}));
    return actions;
  });
  return { rules, states };
}

/** The text that cfg reads as a token, when there is no token file. */
export const textOf = (token) => token.replace(/^(["'])(.*)\1$/, "$2");

/** The tree of some tokens as `(rule child…)`, without actions in mid-rule; nothing if the parser rejects them. */
export function bisonTree({ rules, states }, tokens) {
  const stack = [{ state: 0 }];
  for (let at = 0, reductions = 0; reductions < MOST_REDUCTIONS; ) {
    const actions = states[stack.at(-1).state];
    const token = tokens[at] ?? "$end";
    const { state, rule } = actions.get(token) ?? actions.get("$default") ?? {};
    if (rule === "accept") return stack[1].tree;
    if (state !== undefined) {
      stack.push({ state, tree: textOf(token) });
      at++;
      reductions = 0;
    } else if (rule === undefined) break;
    else {
      const { lhs, rhs } = rules[rule];
      const children = stack.splice(stack.length - rhs.length).flatMap(({ tree }) => tree ?? []);
      const tree = lhs.includes("@") ? undefined : `(${[lhs, ...children].join(" ")})`;
      stack.push({ state: states[stack.at(-1).state].get(lhs).state, tree });
      reductions++;
    }
  }
  return undefined;
}
