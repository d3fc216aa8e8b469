import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseGrammar } from "../../../src/index.js";
import { createParser, thrown, WORDS } from "../../exhaustive.js";

function bracket(node) {
  if (node.children.length === 0) return node.text;
  return node.children.length === 1 ? bracket(node.children[0]) : `(${node.children.map(bracket).join("")})`;
}
const readings = (grammar, text) =>
  createParser(`${grammar} ${WORDS}`)
    .trees(text)
    .map(({ root }) => bracket(root));

describe("one tree is kept", () => {
  test.each([
    ['E = E "-" E | N; %left "-";', "1-2-3", "((1-2)-3)"],
    ['E = E "^" E | "-" E | N; %right "-"; %right "^";', "2^-3^4", "(2^(-(3^4)))"],
    ['E = E ("+" | "*") E | N; %left "+"; %left "*";', "1+2*3+4", "((1+(2*3))+4)"],
    ['E = E op E | N; op = "+" | mul; mul = "*" | "/"; %left "+"; %left "*" "/";', "1+2/3+4", "((1+(2/3))+4)"],
    ['E = add | mul | N; add = E "+" E; mul = E "*" E; %left "+"; %left "*";', "1*2+3*4", "((1*2)+(3*4))"],
    ['E = (E "+" | "-") E | N; %left "+"; %right "-";', "-1+2+3", "(((-1)+2)+3)"],
    ['E = (E "+" E | E "*" E) | N; %left "+"; %left "*";', "1+2*3", "(1+(2*3))"],
    ['E = E E %prec APPLY | E "+" E | ID; %left "+"; %left APPLY;', "f x y+g z", "(((fx)y)+(gz))"],
    ['E = E "+" E | "ret" E? | N; %right "ret"; %left "+";', "ret 1+2", "(ret(1+2))"],
    ['E = E "+" E | T; T = T "*" T | "-" E | N; %left "+"; %left "*"; %right "-";', "2*-1+3", "((2*(-1))+3)"],
    ['E = E "+" E | T; T = T "*" T | "-" E | N; %left "+"; %left "*"; %right "-";', "-1+2*3", "((-1)+(2*3))"],
    ['E = !"-" E "+" E | E !"!" "*" E | N; %left "+"; %left "*";', "1+2*3+4", "((1+(2*3))+4)"],
    ['E = E !"-" E %prec F | E "-" E | "-" E | N; %left "-"; %left F;', "7-3 2", "(7-(32))"],
    ['S = "if" S | "if" S "else" S | N; %nonassoc "if"; %nonassoc "else";', "if if 1 else 2", "(if(if1else2))"],
    [
      'E = E "?" E ":" E | E "==" E | E "[" E "]" | N; %right "?" ":"; %nonassoc "=="; %left "[" "]";',
      "1==2[3]?4:5?6:7",
      "((1==(2[3]))?4:(5?6:7))",
    ],
  ])("%s", (grammar, text, tree) => {
    expect(readings(grammar, text)).toEqual([tree]);
    expect(parseGrammar(`${grammar} ${WORDS}`).warnings.map(({ code }) => code)).not.toContain("idle-precedence");
  });
});

describe("no sentence is lost", () => {
  test.each([
    ['S = E "*" "x"; E = E "+" E | E "*" E | N; %left "+"; %left "*";', "1+2*3*x", "((1+(2*3))*x)"],
    ['E = E "+" E | E "|" E | "|" E "|" | N; %left "+"; %left "|";', "|1+2|", "(|(1+2)|)"],
    ['S = mul; E = add | mul | N; add = E "+" E; mul = E "*" E; %left "+"; %left "*";', "1+2*3", "((1+2)*3)"],
    ['E = E "+" T | T; T = T "*" T | N; %left "*"; %left "+";', "1*2+3", "((1*2)+3)"],
    ['e = "x" | c; c = "i" | c "+" e; %right "+";', "i+x+x", "((i+x)+x)"],
    ['e = "x" | c; c = "i" | c "+" e; %right "+";', "i+i+x+x", "(i+((i+x)+x))"],
    ['e = "x" | c; c = "i" | e "+" c; %left "+";', "x+x+i", "(x+(x+i))"],
    ['e = "x" | c; c = "i" | e "+" c; %left "+";', "x+x+i+i", "((x+(x+i))+i)"],
    ['s = b; x = a | b | N; a = "if" x; b = "if" x "else" x; %right "if" "else";', "if if 1 else 2", "(if(if1)else2)"],
    [
      's = x "else" "."; x = "if" x | "if" x "else" x | N; %right "if" "else";',
      "if if 1 else 2 else .",
      "((if(if1else2))else.)",
    ],
  ])("%s", (grammar, text, tree) => expect(readings(grammar, text)).toEqual([tree]));
});

describe("a loser that cannot rotate gives way to a deeper rotation", () => {
  const list = 'e = t | "x"; t = "y" | e "*" e | "-" t ++ "+"; %right "-" "*"; %right "+";';
  const narrowRight = 'e = t | "x" | e "+" e; t = "y" | e "-" t; %left "-"; %right "+";';
  const applied = 'e = t | e "+" e; t = "z" | "f" t | e "-" e; %left "f"; %left "+"; %left "-";';
  test.each([
    [list, "-y+y*y", "(-y+(y*y))"],
    [narrowRight, "x-y+x-y", "(((x-y)+x)-y)"],
    [narrowRight, "x-x+x-y", "(x-((x+x)-y))"],
    [applied, "f z+z-z", "((fz)+(z-z))"],
    [applied, "f z-z+z", "((f(z-z))+z)"],
  ])("%s on %s", (grammar, text, tree) => expect(readings(grammar, text)).toEqual([tree]));

  test("but not where the tree goes against no declaration", () => {
    const grammar = 'e = t | e "+" e; t = "z" | "f" t | e "-" e; %left "f"; %left "-"; %left "+";';
    expect(readings(grammar, "f z+z-z")).toContain("(f((z+z)-z))");
  });
});

test("%nonassoc rejects at the second operator", () => {
  const error = thrown(() =>
    createParser(`E = E "<" E | E "+" E | N; %nonassoc "<"; %left "+"; ${WORDS}`).parse("1<2<3"),
  );
  expect([error.offset, error.expected]).toEqual([3, ['"+"', "end of input"]]);
});

test("an operator without a level stays ambiguous", () => {
  expect(readings('E = E "+" E | E "*" E | N; %left "+";', "1+2*3")).toHaveLength(2);
});

test("a split choice keeps its field and its value", () => {
  const parser = createParser(`E = a:E op:("+" | "*") b:E -> two | N; %left "+"; %left "*"; ${WORDS}`);
  expect(parser.evaluate("1*2+3")).toEqual({ a: { a: "1", op: "*", b: "2" }, op: "+", b: "3" });
});

test("declarations that decide nothing are warnings", () => {
  const { warnings } = parseGrammar('E = E "+" E | "(" E ")" %prec X | "1"; %left "+" "("; %left X;');
  expect(warnings.map(({ message }) => message.split(" has")[0])).toEqual([
    "%prec X",
    'the precedence of "("',
    "the precedence of X",
  ]);
});

/** The tree that a shift-reduce parser builds when it settles each conflict as yacc does. */
function shiftReduce(tokens, table) {
  const operands = [];
  const operators = [];
  const reduce = () => {
    const operator = operators.pop();
    const right = operands.pop();
    operands.push(`(${table[operator].fixity === "infix" ? operands.pop() : ""}${operator}${right})`);
  };
  for (const token of tokens) {
    const next = table[token];
    while (next && next.fixity !== "prefix" && operators.length > 0) {
      const { rank } = table[operators.at(-1)];
      if (rank === next.rank && next.side === "nonassoc") return [];
      if (rank < next.rank || (rank === next.rank && next.side === "right")) break;
      reduce();
    }
    if (!next) operands.push(token);
    else if (next.fixity === "postfix") operands.push(`(${operands.pop()}${token})`);
    else operators.push(token);
  }
  while (operators.length > 0) reduce();
  return operands;
}

test("random operator tables give the tree of a shift-reduce parser, by filters and by copies", () => {
  const fixities = { "+": "infix", "*": "infix", "^": "infix", "-": "prefix", "~": "prefix", "!": "postfix" };
  const symbols = Object.keys(fixities);
  const operand = fc
    .tuple(fc.constantFrom("", "", "-", "~", "-~", "~-"), fc.constantFrom("1", "1", "1!"))
    .map((parts) => parts.join(""));
  const text = fc
    .tuple(operand, fc.array(fc.tuple(fc.constantFrom("+", "*", "^"), operand), { maxLength: 3 }))
    .map((parts) => parts.flat(2).join(""));
  const ranks = fc.array(fc.nat(3), { minLength: 6, maxLength: 6 });
  const sides = fc.array(fc.constantFrom("left", "right", "nonassoc"), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(ranks, sides, text, fc.boolean(), (ranks, sides, text, reused) => {
      const table = Object.fromEntries(
        symbols.map((one, at) => [one, { fixity: fixities[one], rank: ranks[at], side: sides[ranks[at]] }]),
      );
      const lines = sides.map(
        (side, rank) =>
          `%${side} L${rank} ${symbols.flatMap((one, at) => (ranks[at] === rank ? `"${one}"` : [])).join(" ")};`,
      );
      const start = reused ? 'S = E | E ("+" | "*" | "^" | "!") ";";' : "";
      const grammar = `${start} E = E ("+" | "*" | "^") E | "-" E | "~" E | E "!" | N; ${lines.join(" ")}`;
      expect(readings(grammar, text)).toEqual(shiftReduce([...text], table));
    }),
    { seed: 1, numRuns: 250 },
  );
});
