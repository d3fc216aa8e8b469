import type { Runtime } from "../runtime.js";
import type { Tree } from "../tree/tree.js";
import { Records } from "./records.js";
import { type Chunks, readerOf, Source } from "./source.js";

/** As `Parser.each`. */
export function each(runtime: Runtime, chunks: Chunks): AsyncIterableIterator<Tree> {
  if (runtime.program.automaton.indentation) {
    throw new TypeError(
      "each cannot read a grammar with %indent, whose blocks reach from one record into the next; use parse",
    );
  }
  const open = readerOf(chunks);
  return treesOf(new Records(runtime), () => new Source(open()));
}

async function* treesOf(records: Records, open: () => Source): AsyncIterableIterator<Tree> {
  const source = open();
  try {
    for (;;) {
      const { text, end } = await source.next(records.text.length);
      records.text.append(text);
      const supply = !end ? "open" : "error" in end || "badByte" in end ? "broken" : "ended";
      for (let tree = records.next(supply); tree; tree = records.next(supply)) yield tree;
      if (!end) continue;
      if ("error" in end) throw end.error;
      if (end.badByte !== undefined) throw records.badByteError(end.badByte);
      return;
    }
  } finally {
    await source.close();
  }
}
