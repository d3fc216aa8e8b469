export { createLanguage } from "./language.js";
export type { LanguageOptions } from "./options.js";
