// Checks the API report of each entry point of the package in the current folder; --update rewrites the reports.
import { mkdirSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { entryPointsOf, manifestOf } from "./workspace.mjs";

const update = process.argv.includes("--update");
const manifest = manifestOf(".");
mkdirSync("etc", { recursive: true });

const entryPoints = entryPointsOf(manifest).filter(({ internal }) => !internal);

/** A type that a signature mentions must be exported, if only by another entry point of the package. */
const exported = new Set(entryPoints.flatMap(({ types }) => readFileSync(types, "utf8").match(/\w+(?=,| \})/g)));
function messageCallback(message) {
  if (message.messageId !== "ae-forgotten-export") return;
  if (exported.has(/"(\w+)"/.exec(message.text)[1])) message.logLevel = "none";
}

for (const { subpath, types } of entryPoints) {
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
