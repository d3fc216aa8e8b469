// Checks the API report of each entry point of the package in the current folder; --update rewrites the reports.
import { mkdirSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

const update = process.argv.includes("--update");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
mkdirSync("etc", { recursive: true });

/** A type that a signature mentions must be exported, if only by another entry point of the package. */
const entryPoints = Object.entries(manifest.exports).flatMap(([subpath, { types }]) =>
  types && !subpath.startsWith("./internal/") ? readFileSync(types, "utf8") : [],
);
const exported = new Set(entryPoints.join("\n").match(/\w+(?=,| \})/g));
function messageCallback(message) {
  if (message.messageId !== "ae-forgotten-export") return;
  if (exported.has(/"(\w+)"/.exec(message.text)[1])) message.logLevel = "none";
}

for (const [subpath, { types }] of Object.entries(manifest.exports)) {
  if (!types || subpath.startsWith("./internal/")) continue;
  const name = [basename(manifest.name), ...subpath.split("/").slice(1)].join("-");
  const compilerOptions = { target: "es2023", module: "nodenext", strict: true, skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: resolve(types),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [resolve(types)] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve("etc"),
        reportTempFolder: resolve("temp"),
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: "error" } },
        extractorMessageReporting: {
          default: { logLevel: "warning" },
          "ae-forgotten-export": { logLevel: "error", addToApiReportFile: false },
          "ae-missing-release-tag": { logLevel: "none" },
          "ae-undocumented": { logLevel: "none" },
          "ae-unresolved-link": { logLevel: "none" },
        },
      },
    },
  });
  if (!Extractor.invoke(config, { localBuild: update, messageCallback }).succeeded) {
    console.error(`If the change to ${name} is meant, run: pnpm --filter ${manifest.name} api --update`);
    process.exitCode = 1;
  }
}
