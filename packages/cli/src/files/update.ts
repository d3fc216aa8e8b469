import { mkdir, readFile, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { isGenerated } from "@cfg/core/internal/emit";
import { CliError } from "../failure.js";
import type { Session } from "../session.js";
import { writeAtomically } from "./write.js";

/** Whether a file holds this text, also with the line endings that Git gives it on Windows. */
export async function isUpToDate(session: Session, path: string, text: string): Promise<boolean> {
  const full = resolve(session.io.cwd, path);
  try {
    return (await stat(full)).isFile() && (await readFile(full, "utf8")).replaceAll("\r\n", "\n") === text;
  } catch {
    return false;
  }
}

/** Throws if `what` would replace a file that cfg did not write. `otherwise` is one more way out, for the message. */
export async function protectHandWritten(
  session: Session,
  path: string,
  what: string,
  otherwise: string,
): Promise<void> {
  const full = resolve(session.io.cwd, path);
  // Writing reports on anything that is not a file, and reading a pipe would wait for ever.
  if (!(await stat(full).catch(() => undefined))?.isFile()) return;
  const old = await readFile(full, "utf8").catch(() => undefined);
  if (old !== undefined && (old.trim() === "" || isGenerated(old))) return;
  throw new CliError(`${what} would replace this file, which cfg did not write; move it, or ${otherwise}`, path);
}

/** Writes a generated file and its directory. One that is up to date is left alone, so that nothing is rebuilt. */
export async function updateFile(session: Session, path: string, text: string): Promise<void> {
  if (await isUpToDate(session, path, text)) return;
  // If this fails then so does the writing, which says why.
  await mkdir(dirname(resolve(session.io.cwd, path)), { recursive: true }).catch(() => {});
  await writeAtomically(session, path, text);
}
