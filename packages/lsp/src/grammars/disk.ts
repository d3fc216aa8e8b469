import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A search of the workspace ends after so many files and folders, since an editor may be opened on a whole disk. */
const MOST_ENTRIES = 100_000;

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Nothing for a text that is no file, such as one that was never saved. */
export const pathOf = (uri: string): string | undefined => attempt(() => fileURLToPath(uri));

/** The file need not exist yet. */
export const realPathOf = (path: string): string =>
  attempt(() => realpathSync.native(path)) ??
  join(attempt(() => realpathSync.native(dirname(path))) ?? dirname(path), basename(path));

/** Changes whenever the file does. Nothing if it is not there, or is a device or a pipe, which might never end. */
export function stampOf(path: string): string | undefined {
  const stats = attempt(() => statSync(path));
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
}

/** The text as an editor would show it, and so without its byte-order mark. */
export function readText(path: string): string | undefined {
  const bytes = attempt(() => readFileSync(path));
  if (!bytes) return undefined;
  const mark = bytes.subarray(0, 2).toString("hex");
  if (mark === "feff" && bytes.length % 2 === 0) bytes.swap16();
  return bytes.toString(mark === "feff" || mark === "fffe" ? "utf16le" : "utf8").replace(/^\ufeff/, "");
}

/** The `.cfg` files in some folders, and in or below some others. Hidden folders and `node_modules` are left out. */
export function findGrammars(flat: readonly string[], deep: readonly string[]): string[] {
  const found = new Set<string>();
  const pending = [...flat, ...deep];
  let entries = 0;
  for (const [index, folder] of pending.entries()) {
    for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (++entries > MOST_ENTRIES) return [...found];
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) {
        if (entry.name.endsWith(".cfg")) found.add(path);
      } else if (index >= flat.length && entry.name !== "node_modules" && entry.name[0] !== ".") pending.push(path);
    }
  }
  return [...found];
}
