import { GrammarError, parseGrammar } from "@cfg/core";
import { describe, expect, it } from "vitest";
import { type GenerateOptions, generate } from "../../src/generate.js";
import { createParser } from "../../src/index.js";
import { expectAgreement } from "./agreement.js";
import { SPECIMENS } from "./grammars.js";
import { HOSTILE, LITERALS, NAMES } from "./hostile.js";
import { loadGenerated } from "./load.js";

const LIST = 'list = "[" item ** "," "]" ; item = NUMBER | list ; _unused = "x" ; NUMBER = /[0-9]+/ ;';

describe("names and literals never become code", () => {
  it("in a parser", () => {
    const sentences = [...LITERALS, ...NAMES.flatMap((_, index) => [`# ${index}`, `@ ${index}`]), "%</script>*/"];
    expect(expectAgreement(HOSTILE, [...sentences, "#", "@ '"])).toBe(sentences.length);
    expect("broken" in globalThis).toBe(false);
  });

  it("as actions, with none picked up from Object", () => {
    const parser = loadGenerated(HOSTILE);
    for (const [index, name] of NAMES.entries()) {
      const [plain] = parser.evaluate(`# ${index}`, {}) as object[];
      expect(Object.entries(plain)).toEqual([[name, String(index)]]);
      expect(parser.evaluate(`# ${index}`, Object.fromEntries([[name, () => "own"]]))).toEqual(["own"]);
    }
  });

  it.each<GenerateOptions>([{}, { language: "js" }, { engine: "pops" }])("in a page: %o", (options) => {
    for (const text of Object.values(generate(HOSTILE, options))) expect(text).not.toMatch(/<\/script|<!--|\u2028/i);
  });
});

describe("generate", () => {
  it("gives the same text on every run, from a text or a Grammar, whatever its file is called", () => {
    const { grammar } = SPECIMENS["modes and indentation"];
    expect(generate(parseGrammar(grammar, { file: "/somewhere/else.cfg" }))).toEqual(generate(grammar));
  });

  it("writes the code of a feature only for a grammar that uses it", () => {
    const features = ["Layout", "ModeStack", "TieBreaker"];
    const usedBy = (grammar: string) => {
      const { code } = generate(grammar);
      return features.filter((name) => code.includes(`const ${name} = class`));
    };
    expect(usedBy(LIST)).toEqual([]);
    const used = new Set(Object.values(SPECIMENS).flatMap(({ grammar }) => usedBy(grammar)));
    expect(used).toEqual(new Set(features));
  });

  it("gives the same types for another engine, and imports only that", () => {
    const { code, declarations } = generate(LIST, { engine: "precedence", start: "item", limits: { work: 5 } });
    expect(declarations).toBe(generate(LIST, { start: "item" }).declarations);
    expect(code.match(/^import .*/gm)).toEqual(['import { createParser } from "@cfg/precedence";']);
    expect(code).toContain('{ start: "item", limits: { work: 5 } }');
  });

  it("refuses a grammar that is not LL(k), and wrong options", () => {
    const { grammar } = SPECIMENS["three tokens of lookahead"];
    expect(() => generate(grammar, { k: 2 })).toThrow(GrammarError);
    expect(() => generate(LIST, { language: "c" } as unknown as GenerateOptions)).toThrow(/"ts" or "js"/);
    expect(() => generate(LIST, { engine: "pops", k: 2 })).toThrow(/no effect/);
    expect(() => generate(LIST, { k: Infinity })).toThrow(TypeError);
  });

  it("takes a chain of rules that is longer than the call stack is deep", () => {
    const rules = Array.from({ length: 1000 }, (_, index) => `r${index} = "(" r${index + 1} ;`);
    const parser = loadGenerated(`${rules.join("\n")} r1000 = "x" | "y" r0 ;`);
    const round = "(".repeat(1000);
    expect(parser.evaluate(`${`${round}y`.repeat(30)}${round}x`)).toBe("x");
  });
});

describe("a generated parser", () => {
  it("refuses the actions that createParser's refuses, in the same words", () => {
    const [generated, reference] = [loadGenerated(LIST), createParser(LIST)];
    const result = (parser: typeof generated, actions: unknown) => {
      try {
        return parser.evaluate("[1]", actions as object);
      } catch (error) {
        return String(error);
      }
    };
    const f = () => 0;
    const wrong = [null, f, "list", { list: 3 }, { lsit: f }, { Number: f }, { NUMBRE: f, item: undefined }];
    const right = [undefined, { lsit: f, list: f }, { helper: f, _unused: f, count: 3 }, { item: undefined }];
    for (const actions of wrong) expect(result(generated, actions)).toMatch(/^TypeError/);
    for (const actions of [...wrong, ...right]) expect(result(generated, actions)).toEqual(result(reference, actions));
  });

  it("takes a million levels of nesting", () => {
    const parser = loadGenerated('E = "(" E ")" | "1" ;');
    const text = `${"(".repeat(1e6)}1${")".repeat(1e6)}`;
    const E = ([inner]: [string | number]) => (typeof inner === "number" ? inner + 1 : 0);
    expect([parser.evaluate(text, { E }), parser.parse(text).root.end]).toEqual([1e6, text.length]);
  });

  it("evaluates a tree that it has made, and its methods work apart from it", () => {
    const { parse } = loadGenerated(LIST);
    expect(parse("[1,[2]]").evaluate({ NUMBER: Number })).toEqual([1, [2]]);
  });

  it("keeps its lexer's modes, blocks and lookahead through a parse inside an action", () => {
    for (const { grammar, samples } of Object.values(SPECIMENS)) {
      const parser = loadGenerated(grammar);
      const meddle = (text: string) => {
        parser.accepts(samples[0].slice(0, 9));
        parser.evaluate(samples[0]);
        return text;
      };
      const actions = new (class {
        ID = meddle;
        N = meddle;
        K = meddle;
        TEXT = meddle;
      })();
      expect(parser.evaluate(samples[0], actions), grammar).toEqual(parser.evaluate(samples[0]));
    }
  });
});
