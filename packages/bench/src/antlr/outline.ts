import type { Grammar, Tree } from "@cfg/core";

/**
 * A tree in the form that both tools can write: `(rule NAME:3 :1 )` is a rule that holds a token NAME of three code
 * units and a literal of one. ANTLR's interpreter knows no labels, so a labelled alternative goes by its rule.
 */
export function outlineOf(tree: Tree, grammar: Grammar): string {
  const ruleOf = new Map(
    grammar.rules.flatMap(({ name, alternatives }) => alternatives.map(({ label }) => [label, name])),
  );
  const parts: string[] = [];
  const cursor = tree.cursor();
  let open = 0;
  do {
    for (; open > cursor.depth; open--) parts.push(") ");
    const { type } = cursor;
    if (cursor.leaf) parts.push(`${cursor.named ? type : ""}:${cursor.end - cursor.start} `);
    else {
      parts.push(`(${ruleOf.get(type) ?? type} `);
      open++;
    }
  } while (cursor.next());
  return parts.join("") + ") ".repeat(open);
}

/** Where two outlines part, with a little of each. */
export function firstDifference(ours: string, theirs: string): string {
  let at = 0;
  while (at < ours.length && ours[at] === theirs[at]) at++;
  const around = (outline: string) => outline.slice(Math.max(0, at - 100), at + 200);
  return `cfg:   …${around(ours)}\nANTLR: …${around(theirs)}`;
}
