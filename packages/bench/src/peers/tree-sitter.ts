import { createRequire } from "node:module";
import { Language, Parser } from "web-tree-sitter";

/** Parses Java, visits every node, and sums the offsets of the `return` statements. */
export async function javaReturns(): Promise<(text: string) => number> {
  await Parser.init();
  const java = await Language.load(createRequire(import.meta.url).resolve("tree-sitter-java/tree-sitter-java.wasm"));
  const parser = new Parser().setLanguage(java);
  const wanted = java.idForNodeType("return_statement", true);
  return (text) => {
    const tree = parser.parse(text);
    if (!tree) throw new Error("tree-sitter gave no tree");
    const cursor = tree.walk();
    const next = () => {
      if (cursor.gotoFirstChild()) return true;
      while (!cursor.gotoNextSibling()) if (!cursor.gotoParent()) return false;
      return true;
    };
    let sum = 0;
    do if (cursor.nodeTypeId === wanted) sum += cursor.startIndex;
    while (next());
    cursor.delete();
    tree.delete();
    return sum;
  };
}
