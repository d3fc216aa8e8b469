import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import type { PublishedGrammar } from "./checkout.js";

const SOURCE = fileURLToPath(new URL("../../oracles/AntlrTrees.java", import.meta.url));

/** ANTLR's interpreter is given up on after so many seconds of processor time on one example. */
const SECONDS = 5;
/** It looks at the clock only between tokens, and one prediction can go on for hours. So after this long it is ended. */
const SECONDS_TO_PARSE = 15;
const SECONDS_TO_LOAD = 120;

/** The outline of ANTLR's tree for an example, or why there is none. It has `failed` if it refuses the grammar. */
export interface Verdict {
  readonly kind: "tree" | "rejected" | "slow" | "failed";
  readonly text: string;
}

/** Asks ANTLR's interpreter for trees. It is slow, so its answers are kept in a folder, and Java starts only if needed. */
export class AntlrOracle {
  readonly #jar: string;
  readonly #cache: string;
  #java: { process: ChildProcessWithoutNullStreams; lines: AsyncIterator<string> } | undefined;
  /** The grammar that Java has read last, and what it said to it. */
  #loaded: { file: string; answer: string } | undefined;

  constructor(jar: string, cache: string) {
    this.#jar = jar;
    this.#cache = cache;
    mkdirSync(cache, { recursive: true });
  }

  async verdictOn(grammar: PublishedGrammar, example: string): Promise<Verdict> {
    const { parserFile, lexerFile = parserFile, library, start, encoding } = grammar;
    const settings = [start, relative(dirname(parserFile), library), encoding === "utf8" ? "" : encoding];
    const hash = createHash("sha256").update(settings.join(""));
    for (const file of [parserFile, lexerFile, example]) hash.update(readFileSync(file));
    const path = join(this.#cache, `${hash.digest("hex")}.gz`);
    if (!existsSync(path)) writeFileSync(path, gzipSync(await this.#parse(grammar, example), { level: 1 }));
    const [kind, text = ""] = gunzipSync(readFileSync(path)).toString().split("\t");
    return { kind: kind as Verdict["kind"], text };
  }

  close(): void {
    this.#java?.process.stdin.end();
  }

  async #parse(
    { parserFile, lexerFile = "", library, start, encoding }: PublishedGrammar,
    example: string,
  ): Promise<string> {
    if (this.#loaded?.file !== parserFile) {
      const answer = await this.#ask(["grammar", parserFile, lexerFile, library], SECONDS_TO_LOAD);
      this.#loaded = { file: parserFile, answer };
    }
    return this.#loaded.answer === "ready"
      ? this.#ask(["parse", example, encoding, start, String(SECONDS)], SECONDS_TO_PARSE)
      : this.#loaded.answer;
  }

  async #ask(fields: readonly string[], seconds: number): Promise<string> {
    if (!this.#java) {
      const process = spawn("java", ["-Xmx3g", "-XX:+UseSerialGC", "-cp", this.#jar, SOURCE]);
      process.stderr.resume();
      process.on("error", () => process.stdout.destroy());
      this.#java = { process, lines: createInterface({ input: process.stdout })[Symbol.asyncIterator]() };
    }
    this.#java.process.stdin.write(`${fields.join("\t")}\n`);
    const { process: java, lines } = this.#java;
    const watchdog = setTimeout(() => java.kill("SIGKILL"), seconds * 1000);
    const { done, value } = await lines.next();
    clearTimeout(watchdog);
    if (java.killed) {
      this.#java = this.#loaded = undefined;
      return "slow";
    }
    if (done) throw new Error(`java stopped; it must be version 17 or later, and ${this.#jar} ANTLR's complete jar`);
    return value;
  }
}
