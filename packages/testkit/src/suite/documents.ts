import assert from "node:assert/strict";
import {
  type CallerCode,
  type Cursor,
  type GuardPlace,
  type ParsedDocument,
  type Parser,
  parseGrammar,
  type Recovery,
  type Span,
  sampleSentences,
  type Tree,
} from "@cfg/core";
import { Typist } from "../random/edits.js";
import { FAMILIES, randomGrammar } from "../random/grammars.js";
import { GUARD_CODE, guardGrammar } from "../random/guard-grammars.js";
import { ORDERED_FAMILIES, randomOrderedGrammar } from "../random/ordered-grammars.js";
import { Random, SEED } from "../random/random.js";
import { EDITED_LANGUAGES } from "./edited-languages.js";
import { testsOn } from "./own-grammars.js";
import type { Subject } from "./subject.js";

const EDITS_PER_LANGUAGE = 50;
const GRAMMARS_PER_FAMILY = 1;
const EDITS_PER_GRAMMAR = 15;
/** Texts are long enough for an edit to leave most of them alone. */
const TEXT_LENGTH = 800;
/** Its tree takes a dozen pages, and it is longer than the excerpts and windows that an edit works on. */
const LONG_TEXT_LENGTH = 10_000;
const RANDOM_TEXT_LENGTH = 150;
/** Some random grammars are so ambiguous that a longer sentence takes seconds to repair. */
const LONGEST_SENTENCE = 16;

const LIST = 's = "[" (N | s) ** "," "]" ; N = /[0-9]+/ ; %skip /\\s+/ ;';

/** All that a user can see of a result. Where a grammar is ambiguous and not ordered, the tree is not defined. */
const contentOf = ({ tree, errors, truncated }: Recovery, withTree = true) =>
  JSON.stringify([errors.map((error) => ({ ...error })), truncated, withTree && tree.toJSON({ full: true })]);

/** Makes random edits, and after each compares the document with a fresh `recover`. */
export function checkEdits(parser: Parser, text: string, typist: Typist, count: number, withTree = true): void {
  const document = parser.open(text);
  for (let made = 0, now = text; made < count; made++) {
    const before = now;
    const [from, to, inserted] = typist.next(now);
    now = now.slice(0, from) + inserted + now.slice(to);
    assert.equal(document.edit(from, to, inserted).text, now);
    const [ours, fresh] = [document, parser.recover(now)].map((result) => contentOf(result, withTree));
    if (ours === fresh) continue;
    let at = 0;
    while (ours[at] === fresh[at]) at++;
    const [got, wanted] = [ours, fresh].map((content) => content.slice(Math.max(0, at - 200), at + 200));
    const edit = JSON.stringify([from, to, inserted]);
    assert.fail(`edit ${made}, ${edit} of ${JSON.stringify(before)}, gives\n${got}\nin place of\n${wanted}`);
  }
}

function textOf(random: Random, parts: readonly string[], length = TEXT_LENGTH): string {
  let text = "";
  while (text.length < length) text += random.pick(parts);
  return text;
}

/** `open` and `edit`. */
export function documentTests(subject: Subject): void {
  const testOn = testsOn(subject);
  const isGeneral = subject.options.takes === "all";

  for (const [name, { grammar, code, parts, extras }] of Object.entries(EDITED_LANGUAGES)) {
    subject.test(`random edits: ${name}, with CFG_SEED=${SEED}`, async () => {
      const parser = await subject.build(grammar, undefined, code);
      const random = new Random(`${SEED} ${name}`);
      if (parser)
        checkEdits(parser, textOf(random, parts), new Typist(random, extras), subject.scaled(EDITS_PER_LANGUAGE));
    });
  }

  subject.test(`random edits: long texts, with CFG_SEED=${SEED}`, async () => {
    for (const name of ["lists, fields and comments", "indentation"]) {
      const { grammar, parts, extras } = EDITED_LANGUAGES[name];
      const parser = await subject.build(grammar);
      const random = new Random(`${SEED} long ${name}`);
      const text = textOf(random, parts, LONG_TEXT_LENGTH);
      if (parser) checkEdits(parser, text, new Typist(random, extras), subject.scaled(EDITS_PER_GRAMMAR));
    }
  });

  /** Edits a long list of a grammar's sentences. */
  async function checkGrammar(rules: string, code?: CallerCode): Promise<void> {
    const { start, ordered } = parseGrammar(rules);
    const grammar = `many = ("«" (${start} | "«" many "»") "»")* ;\n${rules}`;
    const parser = await subject.build(grammar, undefined, code);
    if (!parser) return;
    const random = new Random(grammar);
    const sentences = sentencesOf(rules, code).map((sentence) => `«${sentence}»`);
    const text = textOf(random, [...sentences, `««${sentences.slice(0, 3).join("")}»»`], RANDOM_TEXT_LENGTH);
    try {
      checkEdits(parser, text, new Typist(random), EDITS_PER_GRAMMAR, ordered === true || !isGeneral);
    } catch (cause) {
      throw new Error(`with the grammar\n${grammar}`, { cause });
    }
  }

  subject.test(`random edits: random grammars, with CFG_SEED=${SEED}`, async () => {
    for (let index = 0; index < subject.scaled(GRAMMARS_PER_FAMILY); index++) {
      for (const family of FAMILIES) await checkGrammar(randomGrammar(family, index));
      for (const family of ORDERED_FAMILIES) await checkGrammar(randomOrderedGrammar(family, index));
      await checkGrammar(guardGrammar(index), GUARD_CODE);
    }
  });

  testOn(LIST, "earlier trees and errors stay as they were, and so do their nodes and cursors", (parser) => {
    const document = parser.open(`[${"[1, 2], ".repeat(50)}3 4]`);
    const versions = Array.from({ length: 40 }, (_, index) => {
      const at = 1 + 8 * ((7 * index) % 50);
      const { text, tree, errors, truncated } = document.edit(at, at, index % 2 ? "[5, 6], " : "7, 8, 9,");
      return { text, tree, errors, truncated, node: tree.root.children.at(-6), cursor: tree.cursor() };
    });
    for (const { node, cursor, ...version } of versions) {
      const fresh = parser.recover(version.text);
      assert.deepEqual(startsFrom(cursor), startsFrom(fresh.tree.cursor()));
      assert.deepEqual(node?.toJSON(), fresh.tree.root.children.at(-6)?.toJSON());
      assert.equal(contentOf(version), contentOf(fresh));
    }
  });

  testOn(LIST, "a visitor or an action may edit the document whose tree it walks", (parser) => {
    const walks = [
      (tree: Tree, onNumber: (span: Span) => void) => tree.visit({ N: onNumber }),
      (tree: Tree, onNumber: (span: Span) => void) => tree.evaluate({ N: (_: string, span: Span) => onNumber(span) }),
    ];
    for (const walk of walks) {
      const document = parser.open(`[${"1, ".repeat(60)}1]`).edit(1, 2, "2");
      let growth = 0;
      walk(document.tree, ({ start, end }) => {
        document.edit(start + growth, end + growth, "[3]");
        growth += 2;
      });
      assert.equal(document.text, `[${"[3], ".repeat(60)}[3]]`);
      assertFresh(parser, document);
    }
  });

  testOn(LIST, "errors far before an edit stay, and those after it move", (parser) => {
    const document = parser.open(`[1 2,\n${"3,\n".repeat(4000)}4]`);
    const { errors } = document;
    assert.equal(document.edit(11_997, 11_997, "5,\n").errors, errors);
    assert.equal(document.edit(11_997, 11_997, "6 ").errors[1].line, 3999);
    assert.equal(document.edit(0, 0, "\n").errors[1].line, 4000);
    assertFresh(parser, document);
  });

  testOn(LIST, "an edit outside the text is a RangeError, and changes nothing", (parser) => {
    const document = parser.open("[1, 2]");
    const { tree } = document;
    for (const [from, to] of [
      [-1, 0],
      [0, 7],
      [7, 7],
      [3, 2],
      [0.5, 1],
      [0, Number.NaN],
    ]) {
      assert.throws(() => document.edit(from, to, "3"), RangeError);
    }
    assert.throws(() => document.edit(0, 0, 3 as never), /the inserted text must be a string, not 3/);
    assert.throws(() => parser.open(undefined as never), /must be a string, not undefined/);
    assert(document.text === "[1, 2]" && document.tree === tree);
    assert.equal(document.edit(0, 6, "").edit(0, 0, "[7]").tree.toString(), '(s "[" (N "7") "]")');
  });

  subject.test("code that throws leaves a document as it was", () => {
    const refuse = (word: string, text: string | undefined) => assert(text !== word, `no ${word}`) ?? true;
    const parser = subject.options.createParser(
      "s = (&fine ID | TAG)* ; %guard fine ; %external TAG ; ID = /[a-z]+/ ; %skip / / ;",
      {
        context: { start: true, next: (_, { text }) => refuse("context", text) },
        guards: { fine: ({ token }) => refuse("guard", token(0)?.text) },
        externals: {
          TAG: (text, at) => (refuse("external", text.slice(at, at + 8)) && text[at] === "#" ? at + 1 : undefined),
        },
      },
    );
    const document = parser.open("ab # ".repeat(200));
    for (const word of ["context", "guard", "external"]) {
      const { text, tree } = document;
      assert.throws(() => document.edit(500, 500, `${word} `), new RegExp(`threw at 1:501 of the input: no ${word}`));
      assert(document.text === text && document.tree === tree);
      assertFresh(parser, document.edit(700, 700, "# cd "));
    }
  });

  subject.test("a guard finds a token that is there, however far from the edit", () => {
    const closed = ({ token }: GuardPlace) => {
      let distance = 0;
      while (token(distance)?.text !== ")") distance++;
      return true;
    };
    const grammar = 's = &closed "(" ID* ")" ; %guard closed ; ID = /[a-z]+/ ; %skip / / ;';
    const parser = subject.options.createParser(grammar, { guards: { closed } });
    assert.equal(assertFresh(parser, parser.open(`(${"a ".repeat(2000)})`).edit(1, 1, "b ")), 0);
  });

  subject.test("a document keeps its start rule, and the limit on errors", () => {
    const parser = subject.options.createParser(`%start word s ; word = N ; ${LIST}`, { limits: { errors: 3 } });
    const clean = "1, ".repeat(80);
    const document = parser.open(`[${`${clean}2 2, `.repeat(3)}${clean}3]`, { start: "s" });
    const outcomes = [10, 400, 900].flatMap((at) => [
      document.edit(at, at, "4 4 ").truncated,
      assertFresh(parser, document, "s"),
      document.edit(at, at + 4, "").truncated,
    ]);
    assert.deepEqual(outcomes, [true, 3, false, true, 3, false, true, 3, false]);
    assert.equal(parser.open("5").edit(1, 1, "6").tree.toString(), '(word (N "56"))');
  });
}

/** Gives the number of errors. */
function assertFresh(parser: Parser, document: ParsedDocument, start?: string): number {
  assert.equal(contentOf(document), contentOf(parser.recover(document.text, { start })));
  return document.errors.length;
}

/** Some sentences of a random grammar. Guards can leave it none that the sampler finds. */
function sentencesOf(grammar: string, code: CallerCode | undefined): string[] {
  try {
    return sampleSentences(grammar, { ...code, count: 12 }).filter(({ length }) => length <= LONGEST_SENTENCE);
  } catch {
    return ["a"];
  }
}

function startsFrom(cursor: Cursor): number[] {
  const starts = [cursor.start];
  while (cursor.next()) starts.push(cursor.start);
  return starts;
}
