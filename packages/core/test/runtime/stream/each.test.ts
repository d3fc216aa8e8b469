import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { createParser, WORDS } from "../../exhaustive.js";

const LIST = `s = "[" N* "]" | N ; ${WORDS}`;
const parser = createParser(LIST);
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** The texts of the records, and then the error. */
async function read(chunks, reader = parser) {
  const results = [];
  try {
    for await (const tree of reader.each(chunks)) results.push(tree.root.text);
  } catch (error) {
    results.push(error.reason ? `${error.line}:${error.column}: ${error.reason}` : String(error));
  }
  return results;
}

test.each([
  ["a string", () => "[1] 23"],
  ["bytes", () => bytes("[1] 23")],
  ["strings and bytes", () => ["[1] 2", "", bytes("3")]],
  ["a Node stream", () => Readable.from([bytes("[1] 2"), bytes("3")])],
  ["a web stream", () => new Blob(["[1] 23"]).stream()],
  ["a byte-order mark", () => [bytes([0xef, 0xbb]), bytes([0xbf], "[1] 23")]],
])("each reads %s", async (_, chunks) => {
  expect(await read(chunks())).toEqual(["[1]", "23"]);
});

test("a stream with nothing but skipped text has no records", async () => {
  expect([await read([]), await read([" ", "\n"]), await read([" "], createParser(`s = N* ; ${WORDS}`))]).toEqual([
    [],
    [],
    [],
  ]);
});

test("a record is never empty", async () => {
  expect(await read("1 2 a", createParser(`s = N* ; ${WORDS}`))).toEqual([
    "1 2",
    expect.stringMatching(/^1:5: expected/),
  ]);
});

test("what is no stream or no chunk is a TypeError", async () => {
  for (const chunks of [undefined, 1, {}, Promise.resolve([])]) expect(() => parser.each(chunks)).toThrow(TypeError);
  expect(await read(["[1]", 2])).toEqual(["[1]", "TypeError: a chunk must be a string or a Uint8Array, not 2"]);
});

test.each([
  [[0xff], "0xFF"],
  [[0xe2, 0x82], "0xE2"],
  [[0xe2, 0x82, 0x20], "0xE2"],
  [[0xed, 0xa0, 0x80], "0xED"],
  [[0x80], "0x80"],
])("bytes that are no UTF-8 are an error at their place: %j", async (bad, byte) => {
  const reader = createParser('s = T ";" ; T = /[^;]+/ ;');
  const all = bytes("\ufffd;\n😀\ufffd", bad);
  for (const chunks of [[all], [...all].map((one) => bytes([one]))]) {
    expect(await read(chunks, reader)).toEqual(["\ufffd;", `2:3: the byte ${byte} is not valid UTF-8`]);
  }
});

test("the error of a stream comes after the records before it", async () => {
  function* failing() {
    yield* ["[1] [2", "] 3"];
    throw new Error("lost");
  }
  expect(await read(failing())).toEqual(["[1]", "[2]", "Error: lost"]);
});

test("each reads no further than it must, and stopping closes the stream", async () => {
  let pulled = 0;
  let closed = false;
  function* endless() {
    try {
      for (;;) yield `[${++pulled}]`;
    } finally {
      closed = true;
    }
  }
  for await (const tree of parser.each(endless())) {
    expect(tree.root.text).toBe(`[${pulled}]`);
    if (pulled === 5) break;
  }
  expect(closed).toBe(true);

  const stream = new ReadableStream({ pull: (controller) => controller.enqueue("] "), cancel: () => (closed = "web") });
  await read(stream);
  expect([closed, stream.locked]).toEqual(["web", false]);
});

test("a long record whose last chunk is small comes without waiting for more", async () => {
  async function* waiting() {
    yield* [`[${" ".repeat(5000)}`, "]"];
    await new Promise(() => {});
  }
  for await (const tree of parser.each(waiting())) {
    expect(tree.root.end).toBe(5002);
    break;
  }
  expect.assertions(1);
});

test("a record over many chunks is read a bounded number of times", async () => {
  let calls = 0;
  const guards = { counted: () => ++calls > 0 };
  const counting = createParser(`s = "[" (&counted N)* "]" ; %guard counted ; ${WORDS}`, { guards });
  const chunks = ["[", ...Array(4000).fill("1 "), "?\n"];
  expect(await read(chunks, counting)).toEqual(['1:8002: expected "]" or N, but found "?"']);
  expect(calls).toBeLessThan(10 * 4000);
});

test("limits.sentence bounds one record, however it comes", async () => {
  const limited = createParser(LIST, { limits: { sentence: 10 } });
  const tooLong =
    "LimitError: the length of the record at 2:1 passed the limit of 10; raise it with the option limits.sentence";
  for (const text of ["[1 2 3 45]\n[1 2 3 45]", `[1 2 3 45]\n[${" ".repeat(2000)}`]) {
    for (const chunks of [[text], [...text]]) expect(await read(chunks, limited)).toEqual(["[1 2 3 45]", tooLong]);
  }
  function* endless() {
    for (yield "1\n"; ; ) yield "1";
  }
  expect(await read(endless(), limited)).toEqual(["1", tooLong]);
});
