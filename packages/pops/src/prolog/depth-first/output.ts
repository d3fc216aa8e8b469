import { columnAfter } from "../builtins/format.js";

/** Where a query's `write/1` and `format/2` go. */
export class Printer {
  column = 0;
  /** The texts of the calls of `with_output_to/2` that are under way, each with the column outside it. */
  readonly #captures: { text: string; column: number }[] = [];
  /** The length of those texts. */
  held = 0;

  constructor(readonly sink: (text: string) => void) {}

  write(text: string): void {
    const capture = this.#captures.at(-1);
    this.column = columnAfter(text, this.column);
    if (capture) {
      capture.text += text;
      this.held += text.length;
    } else if (text !== "") this.sink(text);
  }

  capture(): void {
    this.#captures.push({ text: "", column: this.column });
    this.column = 0;
  }

  release(): string {
    const { text = "", column = 0 } = this.#captures.pop() ?? {};
    this.column = column;
    this.held -= text.length;
    return text;
  }
}

/** A sink that gives whole lines to `console.log`, which every platform has. `flush` gives it an unfinished one. */
export function consoleSink(): { write(text: string): void; flush(): void } {
  const longest = 1 << 16;
  let line = "";
  const flush = () => {
    if (line !== "") console.log(line);
    line = "";
  };
  return {
    write(text) {
      const end = text.lastIndexOf("\n");
      if (end >= 0) console.log(line + text.slice(0, end));
      line = end >= 0 ? text.slice(end + 1) : line + text;
      if (line.length > longest) flush();
    },
    flush,
  };
}
