import { randomUUID } from "node:crypto";
import { access, constants, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { Grammar } from "@cfg/core";
import { CliError, systemReason } from "../failure.js";
import type { Session } from "../session.js";

/** Writes a file whole or not at all, by renaming a finished copy over it. Its mode and symbolic links are kept. */
export async function writeAtomically(session: Session, path: string, content: string | Uint8Array): Promise<void> {
  const given = resolve(session.io.cwd, path);
  const target = await realpath(given).catch(() => given);
  const old = await stat(target).catch(() => undefined);
  if (old?.isDirectory()) throw new CliError("cannot write it: it is a directory; name a file", path);
  const copy = join(dirname(target), `.cfg-${randomUUID()}.tmp`);
  // A device or a pipe must not be replaced, and writing to one may wait for ever.
  const special = old && !old.isFile();
  const release = special ? undefined : holdSignals();
  try {
    if (special) return await writeFile(target, content);
    if (old) await access(target, constants.W_OK);
    const file = await open(copy, "wx");
    try {
      await file.writeFile(content);
      if (old) await file.chmod(old.mode);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(copy, target);
  } catch (error) {
    await rm(copy, { force: true }).catch(() => {});
    throw new CliError(`cannot write it: ${systemReason(error)}`, path);
  } finally {
    release?.();
  }
}

const STOPPING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Keeps Ctrl-C and its like from ending the process, and leaving a copy behind, until the result is called. */
function holdSignals(): () => void {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals) => {
    held ??= signal;
  };
  for (const signal of STOPPING_SIGNALS) process.on(signal, hold);
  return () => {
    for (const signal of STOPPING_SIGNALS) process.off(signal, hold);
    // A program that runs the command and listens for the signal itself has had it already.
    if (held && process.listenerCount(held) === 0) process.kill(process.pid, held);
  };
}

/** Throws if writing to `path` would replace one of the files that a grammar was read from. */
export async function protectGrammar(session: Session, { sources }: Grammar, path: string): Promise<void> {
  for (const { file } of sources) {
    if (file === undefined || !(await isSameFile(session, file, path))) continue;
    throw new CliError("writing there would replace the grammar that is being read; name another file", path);
  }
}

/** Whether two paths lead to one file that exists, whatever links lie on the way. */
async function isSameFile(session: Session, ...paths: [string, string]): Promise<boolean> {
  const identify = (path: string) => stat(resolve(session.io.cwd, path), { bigint: true }).catch(() => undefined);
  const [a, b] = await Promise.all(paths.map(identify));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}
