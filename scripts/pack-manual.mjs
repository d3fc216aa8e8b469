// A package's README links to pages all over the repository, which a tarball does not have. Run in the package's folder
// before it is packed, this copies those pages into manual/ and points the links there. With --undo it takes that back.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, posix } from "node:path";
import { relativeLinksOf } from "./workspace.mjs";

const ROOT = "../..";

/** A file; or for a folder its README, or else the files directly in it. A dead link gives none. */
function filesAt(path) {
  const found = statSync(`${ROOT}/${path}`, { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [path] : [];
  const entries = readdirSync(`${ROOT}/${path}`, { withFileTypes: true });
  const names = entries.flatMap((entry) => (entry.isFile() ? entry.name : []));
  return (names.includes("README.md") ? ["README.md"] : names).map((name) => posix.join(path, name));
}

/** The files that a page leads to, directly or through other pages, by their paths from the root. */
function reachedFrom(start) {
  const reached = new Set([start]);
  for (const page of reached) {
    if (!page.endsWith(".md")) continue;
    for (const link of relativeLinksOf(readFileSync(`${ROOT}/${page}`, "utf8"))) {
      // A screenshot would outweigh all the pages, and pnpm adds the licence only to a package that has no file of that name.
      if (link.endsWith(".png") || link.endsWith("LICENSE")) continue;
      for (const path of filesAt(posix.join(posix.dirname(page), link))) reached.add(path);
    }
  }
  return reached;
}

const own = `packages/${basename(process.cwd())}`;

// The copy of the README in manual/ is the original, so undoing also repairs a pack that was interrupted.
if (existsSync(`manual/${own}/README.md`) && readFileSync("README.md", "utf8").includes("](manual/")) {
  cpSync(`manual/${own}/README.md`, "README.md");
}
rmSync("manual", { recursive: true, force: true });

if (!process.argv.includes("--undo")) {
  for (const path of reachedFrom(`${own}/README.md`)) cpSync(`${ROOT}/${path}`, `manual/${path}`);
  let text = readFileSync("README.md", "utf8");
  for (const link of new Set(relativeLinksOf(text))) {
    for (const end of ")#") text = text.replaceAll(`](${link}${end}`, `](${posix.join("manual", own, link)}${end}`);
  }
  writeFileSync("README.md", text);
}
