import { describe, it } from "vitest";
import { actionTests } from "./actions.js";
import { corpusTests } from "./corpus.js";
import { directiveTests } from "./directives.js";
import { documentTests } from "./documents.js";
import { editingTests } from "./editing.js";
import { errorTests } from "./errors.js";
import { familyTests } from "./families.js";
import { guardTests } from "./guards.js";
import { idiomTests } from "./idioms.js";
import { lexingTests } from "./lexing.js";
import { messageTests } from "./messages.js";
import { optionTests } from "./options.js";
import { orderTests } from "./order.js";
import { pitfallTests } from "./pitfalls.js";
import { placeTests } from "./places.js";
import { prefixTests } from "./prefixes.js";
import { repairTests } from "./repairs.js";
import { sizeTests } from "./sizes.js";
import { streamTests } from "./streams.js";
import { Subject, type SuiteOptions } from "./subject.js";
import { takesTests } from "./takes.js";
import { treeTests } from "./trees.js";

/** Each part declares its tests. */
const PARTS = [
  corpusTests,
  pitfallTests,
  lexingTests,
  treeTests,
  actionTests,
  placeTests,
  errorTests,
  messageTests,
  optionTests,
  directiveTests,
  familyTests,
  orderTests,
  guardTests,
  idiomTests,
  sizeTests,
  editingTests,
  repairTests,
  prefixTests,
  streamTests,
  documentTests,
  takesTests,
];

/** Declares the tests that every engine passes. Call it at the top level of a vitest file. */
export function engineSuite(options: SuiteOptions): void {
  describe(options.name, () => {
    const subject = new Subject(options, it);
    for (const declare of PARTS) declare(subject);
  });
}
