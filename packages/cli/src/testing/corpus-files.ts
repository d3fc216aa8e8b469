import { readdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { type CorpusCase, type Expectation, updateCorpus } from "@cfg/core/internal/compile";
import { CliError } from "../failure.js";
import { encode } from "../files/encoding.js";
import { readBytes, STDIN, type TextFile } from "../files/read.js";
import { writeAtomically } from "../files/write.js";
import type { Session } from "../session.js";

/** The files that some paths stand for, each once: a directory stands for the `.txt` files anywhere under it. */
export async function corpusPaths(session: Session, paths: readonly string[]): Promise<string[]> {
  const found = new Map<string, string>();
  for (const path of paths) {
    const directory = resolve(session.io.cwd, path);
    const names = path === STDIN ? undefined : await readdir(directory, { recursive: true }).catch(() => undefined);
    const files = names
      ?.filter((name) => /\.txt$/i.test(name))
      .sort()
      .map((name) => join(path, name)) ?? [path];
    if (files.length === 0) throw new CliError("this directory has no .txt files; name the corpus files", path);
    for (const file of files) found.set(resolve(session.io.cwd, file), file);
  }
  return [...found.values()];
}

/** Saves new expectations in a corpus file, in the encoding that it had. */
export async function saveCorpus(
  session: Session,
  file: TextFile,
  updates: ReadonlyMap<CorpusCase, Expectation>,
): Promise<void> {
  const bytes = encode(updateCorpus(file.text, updates), file);
  const original = encode(file.text, file);
  if (!bytes || !original) {
    throw new CliError(
      `it was not updated, since ${file.encoding.name} cannot hold the new text; save it as UTF-8`,
      file.name,
    );
  }
  if (Buffer.compare(original, await readBytes(session, file.name)) !== 0) {
    throw new CliError("it was not updated, since it has changed after it was read; run the command again", file.name);
  }
  await writeAtomically(session, file.name, bytes);
}
