import { END, rulesFor, type Stepper } from "@cfg/core/engine";
import { compileGeneral } from "@cfg/core/internal/compile";
import { createOracle, type Family, Random, randomGrammar, SEED } from "@cfg/testkit";
import { expect, it } from "vitest";
import { createParser } from "../src/index.js";
import { Driver } from "../src/run/driver.js";
import { Endings } from "../src/run/endings.js";
import { Projections } from "../src/run/projections.js";
import { StackStepper } from "../src/run/stepper.js";

function stepperFor(text: string) {
  const rules = rulesFor(text);
  const { exact, silent } = compileGeneral(rules);
  const projections = new Projections(exact, silent, true);
  const stepper = StackStepper.after(
    new Driver(projections, true),
    () => new Endings(projections),
    new Int32Array(0),
    0,
  );
  const spell = (tokens: readonly number[]) => tokens.map((token) => rules.tokens[token].literal?.text).join(" ");
  return { stepper, spell, tokens: [...rules.tokens.keys()] };
}

/** Whether so many tokens or fewer make a sentence, by trying them all. */
function endsWithin(stepper: Stepper, length: number): boolean {
  if (length < 0) return false;
  return stepper.expected().some((token) => {
    const fork = stepper.fork();
    return token === END || (fork.feed(token) && endsWithin(fork, length - 1));
  });
}

it.each<Family>(["bnf", "filters", "guardedFilters"])(`finds a shortest ending: %s, CFG_SEED=${SEED}`, (family) => {
  for (let index = 0; index < 30; index++) {
    const text = randomGrammar(family, index);
    const [oracle, random] = [createOracle(text), new Random(text)];
    const { stepper, spell, tokens } = stepperFor(text);
    for (const read: number[] = []; read.length < 6; ) {
      const ending = stepper.finish();
      const about = `${text}\n${spell(read)} | ${spell(ending)}`;
      if (ending.length < 12) expect(oracle.accepts(spell([...read, ...ending])), about).toBe(true);
      expect(endsWithin(stepper, Math.min(ending.length - 1, 4)), about).toBe(false);
      const next = tokens.filter((token) => stepper.fork().feed(token));
      expect(new Set(stepper.expected()), about).toEqual(new Set(next));
      const more = next.filter((token) => token !== END);
      if (more.length === 0) break;
      read.push(random.pick(more));
      stepper.feed(read[read.length - 1]);
    }
  }
});

it("takes a longer ending where a filter forbids the shortest", () => {
  const parser = createParser('S = "(" A B ; A = "a" !"b" ; B = "b" | "c" "c" "c" ;');
  const { stepper, spell } = stepperFor(parser.grammar.sources[0].text);
  expect(spell(stepper.finish())).toBe("( a c c c");
  expect(parser.recover("(").tree.root.children.map(({ type }) => type)).toEqual(['"("', "A", "B"]);
});

it("closes very deep nesting", () => {
  const { tree, errors } = createParser('E = "(" E ")" | "1" ;').recover("(".repeat(20_000));
  expect(errors).toHaveLength(1);
  expect(tree.toString().match(/MISSING/g)).toHaveLength(20_001);
});
