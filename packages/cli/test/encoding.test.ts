import { expect, test } from "vitest";
import { project } from "./cli.js";
import { ANYTHING } from "./grammars.js";

const GRAMMAR = '// café\nS = "é" "𝄪" ;\n%skip /\\s+/ ;\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const latin1 = (text: string) => Buffer.from(text, "latin1");

test.each([
  ["a byte-order mark", (text: string) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE", (text: string) => utf16(`\uFEFF${text}`)],
  ["UTF-16BE", (text: string) => utf16(`\uFEFF${text}`).swap16()],
  ["CR LF", (text: string) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["no final line ending", (text: string) => Buffer.from(text.trimEnd())],
])("a grammar and an input with %s give what clean ones do", async (_, save) => {
  const clean = await project({ "g.cfg": GRAMMAR, in: "é 𝄪\n" }).cfg("parse g.cfg in -f json");
  expect(clean.status).toBe(0);
  expect(await project({ "g.cfg": save(GRAMMAR), in: save("é 𝄪\n") }).cfg("parse g.cfg in -f json")).toEqual(clean);
});

test.each([
  [latin1("ok\r\nd\xe9j\xe0"), "in:2:2: the byte 0xE9 is not valid UTF-8", "--encoding"],
  [
    Buffer.concat([Buffer.from("é\uFFFD\n".repeat(50_000)), latin1("ab\xff")]),
    "in:50001:3: the byte 0xFF",
    "--encoding",
  ],
  [Buffer.from("ab€").subarray(0, 4), "in:1:3: the byte 0xE2", "--encoding"],
  [utf16("\uFEFFab").subarray(0, 5), "in:1:2: the bytes here are not valid UTF-16LE", "damaged"],
  [utf16("plain text"), "in: this file looks like UTF-16", "--encoding utf-16le"],
  [Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), "in: this file is UTF-32", "UTF-8"],
])("bytes that cannot be read are never replaced: case %#", async (bytes, cause, remedy) => {
  const { status, stdout, stderr } = await project({ "g.cfg": ANYTHING, in: bytes }).cfg("parse g.cfg in");
  expect([status, stdout, stderr.slice(0, cause.length)]).toEqual([2, "", cause]);
  expect(stderr).toContain(remedy);
});

test.each([
  ["windows-1252", latin1("\x80 \x93\xe9\x94"), "€ “é”"],
  ["shift_jis", latin1("\x93\xfa\x96\x7b"), "日本"],
  ["utf-16be", utf16("text").swap16(), "text"],
  ["windows-1252", Buffer.from("\uFEFFé"), "é"],
])("--encoding %s reads an input, unless that has a byte-order mark", async (encoding, stdin, text) => {
  const { stdout } = await project({ "g.cfg": ANYTHING }).cfg(`parse g.cfg -f sexp --encoding ${encoding}`, { stdin });
  expect(stdout).toBe(`(all (TEXT "${text}"))\n`);
});

test("--encoding applies to a grammar only if that is not UTF-8", async () => {
  const { cfg } = project({ "new.cfg": 'S = "é";', "old.cfg": latin1('S = "é";'), in: latin1("é") });
  for (const grammar of ["new.cfg", "old.cfg"]) {
    expect((await cfg(`parse ${grammar} in -f sexp --encoding latin1`)).stdout).toBe('(S "é")\n');
  }
  expect((await cfg("check old.cfg")).stderr).toMatch(/^old\.cfg:1:6: the byte 0xE9/);
});

test.each([
  ["euc-kr", "8C63", 0xb620],
  ["big5", "8740", 0x43f0],
  ["gbk", "A2E3", 0x20ac],
  ["koi8-u", "AE", 0x45e],
  ["shift_jis", "1A", 0x1a],
  ["windows-1255", "CA", 0x5ba],
  ["iso-8859-16", "AA", 0x218],
])("--encoding %s reads %s as the Encoding Standard does", async (encoding, hex, code) => {
  const stdin = Buffer.from(hex, "hex");
  const { stdout } = await project({ "g.cfg": ANYTHING }).cfg(`parse g.cfg -f json --encoding ${encoding}`, { stdin });
  expect(JSON.parse(stdout).children[0].text).toBe(String.fromCodePoint(code));
});

test.each([
  ["%xE2 %x80-BF %x80-BF", "E282AC"],
  ['%xEF.BB.BF "x"', "EFBBBF78"],
  ["4OCTET", "FFFE6162"],
  ["4OCTET", "FFFE0000"],
  ["4OCTET", "61006200"],
])("--encoding bytes gives %s the plain bytes %s", async (rule, hex) => {
  const { cfg } = project({ "g.abnf": `a = ${rule}\n`, in: Buffer.from(hex, "hex") });
  expect(await cfg("parse g.abnf in -f none --encoding bytes")).toMatchObject({ status: 0, stderr: "" });
});

test.each(["utf-9", "replacement", "iso-2022-kr"])("--encoding %s is refused", async (label) => {
  const { status, stderr } = await project({ "g.cfg": ANYTHING }).cfg(`check g.cfg --encoding ${label}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("give an encoding such as")]);
});
