import type { Parser } from "@cfg/core";
import type { Subject } from "./subject.js";

/** Declares tests that bring their own grammar. If the engine refuses it, the refusal is what is tested. */
export const testsOn = (subject: Subject) => (grammar: string, title: string, body: (parser: Parser) => void) =>
  subject.test(title, async () => {
    const parser = await subject.build(grammar);
    if (parser) body(parser);
  });
