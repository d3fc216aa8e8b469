import { GrammarError, parseGrammar } from "@cfg/core";
import { ebnfGrammar } from "./ebnf-grammars.js";
import { operatorGrammar } from "./operator-grammars.js";
import { bnfGrammar } from "./plain-grammars.js";
import { Random, SEED } from "./random.js";

/** Rules over two tokens in which nearly every input has several trees. Each alternative has a label, to tell them apart. */
function ambiguousGrammar(random: Random, { recursion = 15, guards = 0 }): string {
  const rules = ["S", "A", "B", "C"].slice(0, 2 + random.below(3));
  const token = () => random.pick(['"a"', '"a"', '"b"']);
  const guard = () =>
    random.chance(guards) ? `${random.pick(["!", "!", "&"])}${random.pick(['"a"', '"b"', "%end"])} ` : "";
  const suffix = () =>
    random.pick(["?", "?", "??", "*", "*?", "+", "+?", "{0,2}", "{1,2}", "{2,}", ` ** ${token()}`, ` ++ ${token()}?`]);
  const item = (names: string[], depth: number): string => {
    const group = () => `(${random.some(1, 3, () => sequence(names, depth - 1)).join(" | ")})`;
    const body =
      depth > 0 && random.chance(25) ? group() : names.length > 0 && random.chance(50) ? random.pick(names) : token();
    return random.chance(30) ? body + suffix() : body;
  };
  const sequence = (names: string[], depth: number): string => {
    const start = random.chance(recursion) ? [guard() + random.pick(rules)] : [];
    const items = random.some(random.chance(15) ? 0 : 1, 2, () => guard() + item(names, depth));
    return [...start, ...items, guard()].join(" ");
  };
  const lines = rules.map((rule, at) => {
    const names = () => (random.chance(25) ? rules : rules.slice(at + 1));
    return `${rule} = ${random.some(1, 3, (index) => `${sequence(names(), 1)} -> ${rule}${index}`).join(" | ")} ;`;
  });
  return lines.join("\n");
}

/** Lists side by side and inside each other, which is where engines prune. */
function listGrammar(random: Random): string {
  const loop = () => random.pick(["*", "*", "+", "*?", "+?"]);
  const body = () => random.pick(['"a"', '"a"', '"a"', "C", '("a" "a")', '("a" | "b")']);
  const list = (name: string) =>
    random.pick([
      `${body()}${loop()}`,
      `${body()}${loop()} "b"?`,
      `${name} ${body()} | ${random.pick(["", body()])}`,
      `${body()} ${name}?`,
    ]);
  const start = random.pick([
    "A B",
    "A B A",
    `A${loop()} B`,
    `(A | B)${loop()}`,
    'A B "b" | B A',
    `(A B)${loop()}`,
    "S S | A",
  ]);
  const item = random.pick(['"a" | "a" "a"', '"a" "a" | "a"', '"a" | "b"', '"a" "b"?']);
  return `S = ${start} ;\nA = ${list("A")} ;\nB = ${list("B")} ;\nC = ${item} ;`;
}

/** Lazy wildcards up to a closing token, in a list. One that could have stopped may have to go on after all. */
function islandGrammar(random: Random): string {
  const token = () => random.pick(['"a"', '"b"', '"c"']);
  const skipping = () => `${random.pick(["W", "W", '("a" | "b")', "(B | W)"])}${random.pick(["*?", "*?", "+?", "*"])}`;
  const island = (name: string) =>
    random.pick([
      `${token()} ${skipping()} ${token()}`,
      `${token()}? ${skipping()} ${token()}`,
      `${token()} ${skipping()} ${token()} ${token()}`,
      `${name} ${skipping()} ${token()} | ${token()}`,
    ]);
  const list = random.pick(["T*", "T+?", 'T ++ "c"', '(S "c"?)? T', "(T | W)*", "T* W*?", 'U "c" | T ; U = S T?']);
  const items = random.shuffled(["A", random.pick(["B", 'A "b"', '"c"? A', "T A", token()])]);
  return `S = ${list} ;\nT = ${items.join(" | ")} ;\nA = ${island("A")} ;\nB = ${island("T")} ;\nW = "a" | "b" | "c" ;`;
}

/** Operators of which only some have a precedence, in groups and options, between operands of uncertain length. */
function looseOperatorGrammar(random: Random): string {
  const forms = [
    'E "+" E',
    'E "*" E',
    'E ("+" | "*") E',
    'E A ("*" | "+") E',
    'E "+"?? A E',
    '"+" E',
    'A "*"? E',
    '("+" | ) E "*"',
    '(E "+" | E "*") E',
    '(E "*")? A',
    "E E",
    'E "+"',
  ];
  const alternatives = random.shuffled([...random.shuffled(forms).slice(0, 2 + random.below(2)), "A"]);
  const levels = random.shuffled(['"+"', '"*"']).slice(0, 1 + random.below(2));
  return [
    `E = ${alternatives.map((form, index) => `${form} -> E${index}`).join(" | ")} ;`,
    `A = ${random.pick(['"a"', '"a" | "a" "+"', '"a" "*" | "a"', '"a"+'])} ;`,
    ...levels.map((level) => `%${random.pick(["left", "right"])} ${level} ;`),
  ].join("\n");
}

const DRAFTS = {
  choices: (random: Random) => ambiguousGrammar(random, {}),
  "left recursion": (random: Random) => ambiguousGrammar(random, { recursion: 50 }),
  guards: (random: Random) => ambiguousGrammar(random, { recursion: 30, guards: 15 }),
  lists: listGrammar,
  islands: islandGrammar,
  "plain rules": (random: Random) => bnfGrammar(random, 15),
  "tree shapes": (random: Random) => ebnfGrammar(random, false),
  operators: operatorGrammar,
  "loose operators": looseOperatorGrammar,
};

/** A kind of random grammar with `%ordered`. */
export type OrderedFamily = keyof typeof DRAFTS;

/** Every kind of random grammar with `%ordered`. */
export const ORDERED_FAMILIES = Object.keys(DRAFTS) as readonly OrderedFamily[];

const MOST_DRAFTS = 500;

/** The text of an ordered family's grammar number `index`. It has no errors, and it skips spaces. */
export function randomOrderedGrammar(family: OrderedFamily, index: number): string {
  const random = new Random(`${SEED} ordered ${family} ${index}`);
  for (let drafts = 1; ; drafts++) {
    const text = `%ordered ;\n${DRAFTS[family](random)}\n%skip / +/ ;`;
    try {
      parseGrammar(text);
      return text;
    } catch (error) {
      // Many drafts have a rule that derives itself.
      if (!(error instanceof GrammarError) || drafts === MOST_DRAFTS) throw error;
    }
  }
}
