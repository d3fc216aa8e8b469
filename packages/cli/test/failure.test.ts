import { expect, test } from "vitest";
import { reasonOf } from "../src/failure.js";
import { project } from "./cli.js";

test("a match that is too long for JavaScript's matcher is no internal error", async () => {
  const { cfg } = project({ "long.cfg": "S = A ; A = /(?:a|bc)+(?!xy)/ ;" });
  const { status, stderr } = await cfg("parse long.cfg -q -f none", { stdin: "abc".repeat(8_000_000) });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^<stdin>: the match of the pattern .* back-references and look-around .*\n$/);
});

test("JavaScript's own range errors are", () => {
  for (const message of ["Maximum call stack size exceeded", "offset is out of bounds"]) {
    expect(reasonOf(new RangeError(message))).toMatch(/^internal error/);
  }
});
