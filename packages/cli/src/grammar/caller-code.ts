import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { CallerCode } from "@cfg/core";
import { CliError } from "../failure.js";
import type { Session } from "../session.js";

const PARTS = ["context", "guards", "externals"] as const;

/** Runs the module of `--with`, and gives what it exports for `%guard` and `%external`. */
export async function loadCode(session: Session, path: string): Promise<CallerCode> {
  const file = resolve(session.io.cwd, path);
  if (!existsSync(file))
    throw new CliError("there is no such file; --with takes the path of a JavaScript module", path);
  const exported = await import(pathToFileURL(file).href).catch((error: unknown) => {
    throw new CliError(`this module cannot be loaded: ${error instanceof Error ? error.message : error}`, path);
  });
  // What a CommonJS module exports may show only in its default export.
  const found = PARTS.map((part) => [part, exported[part] ?? exported.default?.[part]]).filter(([, value]) => value);
  if (found.length === 0) throw new CliError("this module exports none of context, guards and externals", path);
  for (const [part, value] of found) {
    if (typeof value !== "object") throw new CliError(`the export ${part} must be an object of functions`, path);
  }
  return Object.fromEntries(found);
}
