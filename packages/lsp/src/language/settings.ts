import type { EditorParser } from "@cfg/core";
import { checkEntries, checkOptions, type Overrides, Presentation, type Role } from "@cfg/core/internal/editing";

/** The protocol's types of token. Signs that only divide or enclose have none, and keep the editor's own colour. */
const TOKEN_TYPES: Readonly<Record<Role, string | undefined>> = {
  keyword: "keyword",
  constant: "keyword",
  operator: "operator",
  punctuation: undefined,
  string: "string",
  regexp: "regexp",
  number: "number",
  comment: "comment",
  variable: "variable",
  property: "property",
  function: "function",
  type: "type",
};

/** What a client may send as its `initializationOptions`. A style is a type of semantic token. */
export type Settings = Overrides<string>;

/** Throws a `TypeError` that names what is wrong. */
export function readSettings(given: unknown, parser: EditorParser): Settings {
  // Lua has one kind of table, so Neovim sends an empty one as a list.
  const settings: Settings = Array.isArray(given) && given.length === 0 ? {} : (given ?? {});
  checkOptions(settings, { highlight: "object", brackets: "object", fold: "object" });
  const isType = (value: unknown) => value === null || typeof value === "string";
  checkEntries("highlight", settings.highlight, 'a type of semantic token such as "keyword", or null', isType);
  presentationOf(parser, settings);
  return settings;
}

export const presentationOf = (parser: EditorParser, settings: Settings): Presentation<string> =>
  new Presentation(parser, TOKEN_TYPES, settings);

/** All the types of token that can occur. */
export const legendOf = ({ highlight = {} }: Settings): string[] => [
  ...new Set([...Object.values(TOKEN_TYPES), ...Object.values(highlight)].flatMap((type) => type ?? [])),
];
