export type { GrammarServerOptions } from "./grammars/diagnostics.js";
export { serveGrammars } from "./grammars/server.js";
export { type LanguageServer, serveLanguage } from "./language/server.js";
