export { type GrammarServerOptions, serveGrammars } from "./grammars/server.js";
export { type LanguageServer, serveLanguage } from "./language/server.js";
