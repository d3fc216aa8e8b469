import type { Characters } from "@cfg/core/internal/editing";
import type { Input } from "@lezer/common";

/** So much is read on either side of what is asked for. */
const MARGIN = 2048;

/** CodeMirror's text, read a stretch at a time: most questions are about a few characters near the last ones. */
export class InputWindow implements Characters {
  readonly length: number;
  readonly #input: Input;
  #start = 0;
  #text = "";

  constructor(input: Input) {
    this.#input = input;
    this.length = input.length;
  }

  slice(from: number, to: number): string {
    const end = Math.min(to, this.length);
    if (from >= end) return "";
    if (from < this.#start || end > this.#start + this.#text.length) {
      this.#start = Math.max(0, from - MARGIN);
      this.#text = this.#input.read(this.#start, Math.min(this.length, end + MARGIN));
    }
    return this.#text.slice(from - this.#start, end - this.#start);
  }

  charAt(offset: number): string {
    return this.slice(offset, offset + 1);
  }
}
