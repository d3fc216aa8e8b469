import { readdirSync, readFileSync } from "node:fs";

export const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));

/** The arguments for npx that run the workspace's own version of pnpm. */
export const PNPM = ["-y", manifestOf(".").packageManager];

export const publishedPackages = () =>
  readdirSync("packages")
    .map((folder) => ({ folder, manifest: manifestOf(`packages/${folder}`) }))
    .filter(({ manifest }) => !manifest.private);

/** A package's entry points, each with the paths of its ES module and of that module's types. */
export const entryPointsOf = (manifest) =>
  Object.entries(manifest.exports)
    .filter(([, target]) => target.default)
    .map(([subpath, { types, default: code }]) => ({
      subpath,
      code,
      types,
      internal: subpath.startsWith("./internal/"),
    }));

/** The paths that a Markdown text links to, without their anchors. What only looks like a link in code is left out. */
export const relativeLinksOf = (text) =>
  [...text.replace(/^```.*?^```|`[^`\n]*`/gms, "").matchAll(/\]\(([^):#\s]+)[)#]/g)].map(([, path]) => path);
