import type { EditorParser } from "@cfg/core";
import { Presentation, type Role } from "@cfg/core/internal/editing";
import { type Tag, tags } from "@lezer/highlight";
import { NodeTypes, type Style } from "./node-types.js";
import type { LanguageOptions } from "./options.js";

const TAGS: Readonly<Record<Role, Tag>> = {
  keyword: tags.keyword,
  constant: tags.atom,
  operator: tags.operator,
  punctuation: tags.punctuation,
  string: tags.string,
  regexp: tags.regexp,
  number: tags.number,
  comment: tags.comment,
  variable: tags.variableName,
  property: tags.propertyName,
  function: tags.function(tags.variableName),
  type: tags.typeName,
};

/** A parser with the user's options: all that is the same for every text of one language. */
export class Dialect {
  readonly parser: EditorParser;
  readonly presentation: Presentation<Style>;
  readonly types = new NodeTypes();
  readonly indent: ReadonlyMap<string, boolean>;
  readonly completions: ReadonlyMap<string, NonNullable<LanguageOptions["completions"]>[string]>;

  constructor(parser: EditorParser, options: LanguageOptions) {
    this.parser = parser;
    this.presentation = new Presentation<Style>(parser, TAGS, options);
    this.indent = new Map(Object.entries(options.indent ?? {}));
    this.completions = new Map(Object.entries(options.completions ?? {}));
  }
}
