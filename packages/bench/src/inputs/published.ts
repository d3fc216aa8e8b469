// Grammars and programs from a checkout of antlr/grammars-v4, whose folder the variable GRAMMARS_V4 gives.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { grammarIn, type PublishedGrammar } from "../antlr/checkout.js";

export const CHECKOUT = process.env.GRAMMARS_V4;

/** What a suite prints in place of its tables when there is no checkout. */
export const NO_CHECKOUT = "This needs a checkout of antlr/grammars-v4, and `GRAMMARS_V4` names no folder.";

const inCheckout = (path: string) => join(CHECKOUT ?? ".", path);

/** The grammar in one folder, such as `java/java8`. */
export function published(name: string): PublishedGrammar {
  const grammar = grammarIn(inCheckout("."), inCheckout(name));
  if (!grammar) throw new Error(`${inCheckout(name)} holds no grammar with examples; set GRAMMARS_V4 to the checkout`);
  return grammar;
}

/** Source files of Android, the JDK and others, 1 MB in all. The Java 8 grammar's own examples are only a few lines. */
export function javaTexts(): string[] {
  const folder = inCheckout("java/java9/additional-examples");
  return readdirSync(folder)
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"));
}
