import assert from "node:assert/strict";
import type { Subject } from "./subject.js";

const STARTS = `
  %start query test _words ;
  query  = "find" test ;
  test   = NAME "=" start ;
  start  = NAME ;
  _words = NAME+ ;
  NAME = /[a-z]+/ ;
  %skip " " ;`;

const NAMES = `
  s      = "v" value | "n" NUMBER | "d" digits | "l" list<value> ";" ;
  value  = digits | WORD | list<value> ;
  digits = NUMBER ;
  list<X> = "[" X ** "," "]" ;
  NUMBER = /[0-9]+/ ;
  WORD   = /[A-Z]+/ ;
  %name value "a value" digits "digits" list "a list" WORD "a word" ;`;

/** Several start rules, and the names that errors and completion give to rules. */
export function directiveTests(subject: Subject): void {
  const parserFor = (grammar: string) => subject.options.createParser(grammar);

  subject.test("each method takes the option start last", () => {
    const parser = parserFor(STARTS);
    const test = { start: "test" };
    assert.equal(parser.parse("find a = b").root.type, "query");
    assert.equal(String(parser.parse("a = b", test)), '(test (NAME "a") "=" (start (NAME "b")))');
    assert.equal(String(parser.parse("a b", { start: "_words" })), '(_words (NAME "a") (NAME "b"))');
    assert.deepEqual([parser.accepts("a = b"), parser.accepts("a = b", test)], [false, true]);
    assert.deepEqual(parser.evaluate("a = b", { start: () => 1 }, test), ["a", 1]);
    assert.deepEqual(parser.evaluate("a = b", undefined, test), ["a", "b"]);
    assert.deepEqual(parser.evaluate("find a = b", { start: () => 1 }), ["a", 1]);
    assert.deepEqual(parser.expected("a", test), ['"="']);
    assert.deepEqual(parser.complete("a ", undefined, test).tokens, ['"="']);
    assert.equal(parser.recover("a =", test).tree.root.type, "test");
    assert.equal(["find a = b", "find c = d"].map(parser.parse).length, 2);
    assert.throws(() => parser.parse("a", { start: "start" }), /must be "query", "test" or "_words", not "start"/);
  });

  subject.test("completion names an instance by its template", () => {
    assert.deepEqual(parserFor(NAMES).complete("v[").rules['"]"'], ["list"]);
  });

  subject.test("syntax errors name the outermost rule that could begin there", () => {
    const parser = parserFor(NAMES);
    const reasons = (text: string) => parser.recover(text).errors.map(({ reason }) => reason);
    assert.deepEqual(reasons("v"), ["expected a value, but found end of input"]);
    assert.deepEqual(reasons("d"), ["expected digits, but found end of input"]);
    assert.deepEqual(reasons("n"), ["expected NUMBER, but found end of input"]);
    assert.deepEqual(reasons("l;"), ['expected a list, but found ";"']);
    assert.deepEqual(reasons("v[,1]"), ['expected a value or "]", but found ","']);
    assert.deepEqual(reasons("v[1A]"), ['expected "," or "]", but found a word "A"']);
    const far = "1,".repeat(100);
    assert.deepEqual(reasons(`v[${far},${far}]`), [
      'expected a value, but found ","',
      'expected a value, but found "]"',
    ]);
    assert.deepEqual(parser.recover("v").errors[0].expected, ['"["', "NUMBER", "WORD"]);
  });
}
