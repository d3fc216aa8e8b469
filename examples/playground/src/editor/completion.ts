import type { Completion, EditorParser } from "@cfg/core";
import { submit } from "../jobs/runner.js";
import type { Source } from "../worker/grammar.js";

/** `parser.complete`, run in the worker. A new question ends the one before it. */
export function remoteCompletion(sourceNow: () => Source | undefined): EditorParser["complete"] {
  let abandon = () => {};
  return (input, offset) =>
    new Promise<Completion>((resolve) => {
      abandon();
      const nothing = { from: offset, tokens: [], rules: {} };
      const source = sourceNow();
      if (!source) return resolve(nothing);
      const cancel = submit("complete", { ...source, input, offset }, (outcome) =>
        resolve(outcome.status === "done" ? outcome.value : nothing),
      );
      abandon = () => {
        cancel();
        resolve(nothing);
      };
    });
}
