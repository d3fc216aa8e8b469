// These tests run the built package in another process, so they need `pnpm build` first.
const built = (folder) => JSON.stringify(new URL(`../../${folder}/dist/index.js`, import.meta.url));

const script = (code) => ["--input-type=module", "-e", `import * as lsp from ${built("lsp")}; ${code}`];

/** Node's arguments for each of the two servers. */
export const GRAMMAR_SERVER = script("lsp.serveGrammars();");
export const languageServer = (grammar, options = "{}") =>
  script(`import { createParser } from ${built("gss-pruned")};
    lsp.serveLanguage(createParser(${JSON.stringify(grammar)}, ${options}));`);

/** For `expect.poll`, on a busy machine. */
export const PATIENCE = { timeout: 30_000, interval: 20 };
