#!/usr/bin/env node
import { createReadStream, fstatSync } from "node:fs";
import { run } from "./run.js";
import type { Output } from "./session.js";

/** Each write settles when the stream has taken the text, so that a slow reader holds the command back. */
function outputOf(stream: NodeJS.WriteStream & { fd: number }): Output {
  // The same error reaches the callback of the write.
  stream.on("error", () => {});
  return {
    isTTY: stream.isTTY,
    columns: stream.columns,
    fd: stream.fd,
    write: (text) =>
      new Promise<void>((resolve, reject) => stream.write(text, (error) => (error ? reject(error) : resolve()))),
  };
}

process.exitCode = await run(process.argv.slice(2), {
  cwd: ".",
  env: process.env,
  // Node opens standard input when it is first asked for.
  get stdin() {
    // For a directory Node makes an empty stream, where reading it should fail.
    return fstatSync(0).isDirectory() ? createReadStream("", { fd: 0 }) : process.stdin;
  },
  stdout: outputOf(process.stdout),
  stderr: outputOf(process.stderr),
});
