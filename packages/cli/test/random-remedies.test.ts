import { parseGrammar } from "@cfg/core";
import { printGrammar } from "@cfg/core/engine";
import { FAMILIES, Random, randomGrammar } from "@cfg/testkit";
import { expect, test } from "vitest";
import { ENGINES, follow, lostBy, refusal, sentencesOf } from "./remedies.js";

/** For a longer run, set CFG_REMEDY_GRAMMARS. */
const GRAMMARS = Number(process.env.CFG_REMEDY_GRAMMARS ?? 3);

/** Expressions and statements with operators, optional ends and lists, where some operators have a level. */
function languageLike(seed: number): string {
  const random = new Random(`remedies ${seed}`);
  const sign = () => random.pick(['"+"', '"-"', '"*"', '","']);
  const rule = () => random.pick(["e", "e", "e", "t"]);
  const forms = [
    () => `${rule()} ${sign()} ${rule()}`,
    () => `e ${sign()} e`,
    () => `${sign()} ${rule()}`,
    () => `${rule()} ${sign()}`,
    () => `e ${rule()}`,
    () => `"if" ${rule()} (${sign()} ${rule()})?`,
    () => `"if" e | "if" e "else" ${rule()}`,
    () => `"f" ${rule()} ++ ${sign()}`,
    () => `"(" ${rule()}${random.pick(["", "?", "*"])} ")"`,
  ];
  const own = (least: number) => [...new Set(random.some(least, 2, () => random.pick(forms)()))];
  const rules = `e = ${["t", ...own(1)].join(" | ")} ; t = ${['"x"', ...(random.chance(40) ? own(1) : [])].join(" | ")} ;`;
  const declared = ['"+"', '"-"', '"*"'].filter((token) => rules.includes(token) && random.chance(40));
  return `${rules} ${declared.map((token) => `${random.pick(["%left", "%right"])} ${token} ;`).join(" ")} %skip " " ;`;
}

const oneLine = (grammar: string) =>
  printGrammar(parseGrammar(grammar)).replaceAll("/* empty */", "").replace(/\s+/g, " ");
const grammars = Array.from({ length: GRAMMARS }, (_, seed) => [
  ...FAMILIES.map((family) => oneLine(randomGrammar(family, seed))),
  ...[0, 1, 2].map((more) => languageLike(3 * seed + more)),
]).flat();

test.each(ENGINES)(
  "each edit that %s advises keeps the language and removes its conflict",
  { timeout: 0 },
  (_, engine) => {
    const failures: string[] = [];
    let followed = 0;
    for (const grammar of grammars) {
      const seen = new Set<string>();
      let sentences: string[] | undefined;
      for (const conflict of refusal(engine, grammar)) {
        for (const edited of follow(grammar, conflict)) {
          const isSame = ({ example, remedy }) => `${example}` === `${conflict.example}` && remedy === conflict.remedy;
          const fail = (why: string) => failures.push(`${why}\n${grammar}\n${conflict.remedy}\n${edited}`);
          const left = refusal(engine, edited);
          if (left.some(({ code }) => code !== conflict.code)) fail("another error");
          if (left.some(({ message }) => message === conflict.message) || left.some(isSame)) fail("the conflict stays");
          if (seen.size === seen.add(edited).size) continue;
          sentences ??= sentencesOf(grammar, 150);
          const [lost] = conflict.remedy.includes("which rejects") ? [] : lostBy(edited, sentences);
          if (lost !== undefined) fail(`it loses ${lost}`);
          followed++;
        }
      }
    }
    console.log(`${followed} edits followed`);
    expect(failures).toEqual([]);
    expect(followed).toBeGreaterThan(2 * GRAMMARS);
  },
);
