import { spawn } from "node:child_process";
import { once } from "node:events";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { createParser } from "@cfg/ll-k";
import { atLeast, atMost, bytes, speed, table, targets } from "../harness/figures.js";
import { entriesOf, race, settings, type Task } from "../harness/race.js";
import { jsonText } from "../inputs/texts.js";
import { grammarOf } from "../languages.js";
import { ROOT } from "../ours.js";

const entry = entriesOf(import.meta.url);

/** About 10 MB of JSON records, each on one line. */
const jsonLines = (): string[] => JSON.parse(jsonText(15e6)).map((record: unknown) => JSON.stringify(record));
const asStream = (lines: readonly string[]) => Buffer.from(`${lines.join("\n")}\n`);

/** The same records in memory: as one array, or as lines that have been split already. */
export function inMemory(form: "array" | "lines"): Task {
  const { parse } = createParser(grammarOf("json"));
  const lines = jsonLines();
  const texts = form === "array" ? [Buffer.from(`[${lines.join(",")}]`).toString()] : lines;
  return { size: asStream(lines).length, run: () => texts.reduce((sum, one) => sum + parse(one).root.end, 0) };
}

/** `parser.each` on chunks of the size that Node reads. */
export function each(): Task {
  const parser = createParser(grammarOf("json"));
  const all = asStream(jsonLines());
  const size = 1 << 16;
  const chunks = Array.from({ length: Math.ceil(all.length / size) }, (_, at) =>
    all.subarray(at * size, (at + 1) * size),
  );
  return {
    size: all.length,
    async run() {
      let sum = 0;
      for await (const tree of parser.each(chunks)) sum += tree.root.end;
      return sum;
    },
  };
}

const PRINT_PEAK = new URL("../harness/print-peak.js", import.meta.url).href;

/** Pipes about `size` bytes through the command. Its start counts too. */
export async function throughPipe(size: number) {
  const block = asStream(jsonLines());
  const blocks = Array.from({ length: Math.round(size / block.length) }, () => block);
  const [command, grammar] = ["packages/cli/dist/bin.js", "examples/json/json.cfg"].map((path) =>
    fileURLToPath(new URL(path, ROOT)),
  );
  const from = performance.now();
  const argv = ["--import", PRINT_PEAK, command, "parse", grammar, "--each", "--format", "none"];
  const child = spawn(process.execPath, argv, { stdio: ["pipe", "pipe", "inherit"] });
  const [output, [status]] = await Promise.all([
    text(child.stdout),
    once(child, "exit"),
    pipeline(Readable.from(blocks), child.stdin),
  ]);
  if (status !== 0) throw new Error("cfg parse --each failed; see above");
  return { size: blocks.length * block.length, time: performance.now() - from, peak: Number(output) };
}

/** JSON lines on ll-k, as a stream and in memory. */
export async function report(): Promise<string[]> {
  const entries = { array: entry(inMemory, "array"), lines: entry(inMemory, "lines"), each: entry(each) };
  const timings = await race(entries, { agree: false, roundLength: 300 });
  const piped = await throughPipe(settings.quick ? 60e6 : 600e6);
  const against = ({ size, time }: { size: number; time: number }) => piped.size / piped.time / (size / time);
  return [
    table(
      ["JSON lines", "MB/s", "Memory of the process"],
      [
        ["`parse`, 10 MB as one array", speed(timings.array), ""],
        ["`parse`, line by line", speed(timings.lines), ""],
        ["`each`", speed(timings.each), ""],
        [`\`cfg parse --each\`, ${bytes(piped.size)} through a pipe`, speed(piped), bytes(piped.peak)],
      ],
    ),
    targets(
      atMost("memory of the command", 200e6, piped.peak, bytes),
      atLeast("the command against one array in memory", 0.5, against(timings.array)),
      atLeast("the command against lines in memory", 0.5, against(timings.lines)),
    ),
  ];
}
