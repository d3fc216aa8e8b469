import type { Node } from "@cfg/core";
import { parser } from "./parser.js";

/** A setting or a section that has a doc comment. */
export interface Description {
  /** Its key after those of the sections around it: `server.port`. */
  readonly path: string;
  readonly line: number;
  readonly text: string;
}

/** The doc comments of a file, each with the entry that it stands before. Throws a `ParseError` at a syntax error. */
export function describeConfig(text: string): Description[] {
  const tree = parser.parse(text);
  const descriptions: Description[] = [];
  const sections: string[] = [];

  const describe = (entry: Node): string => {
    const key = entry.field("key")?.text ?? "";
    const comments = tree.skippedBefore(entry).filter(({ type }) => type === "DOC");
    if (comments.length > 0) {
      const path = [...sections, key].join(".");
      const lines = comments.map((comment) => comment.text.slice("##".length).trim());
      descriptions.push({ path, line: tree.position(entry.start).line, text: lines.join(" ") });
    }
    return key;
  };
  tree.visit(
    { setting: describe, heading: (node: Node) => sections.push(describe(node)) },
    { section: () => sections.pop() },
  );
  return descriptions;
}
