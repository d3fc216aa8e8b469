import type { Stepper } from "../../analysis/stepper.js";
import { INVALID } from "../../program/tokens.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Runtime } from "../runtime.js";
import type { GuardedScanner } from "./guarded-scanner.js";

/** The readings of a half-typed text that are followed side by side. */
const MOST_READINGS = 32;

/**
 * The tokens that may follow the first `known` ones, where what comes after those has not been typed yet. A guard that
 * looks that far may go either way. Nothing if the known tokens start no sentence.
 */
export function expectedEitherWay(runtime: Runtime, text: string, tokens: TokenBuffer, known: number) {
  const open = (runtime.lexer as GuardedScanner).openVariants(text, tokens, known);
  let steppers: Stepper[] = [runtime.engine.stepper()];
  for (let index = 0; index < known && steppers.length > 0; index++) {
    const type = tokens.types[index];
    const variants = open.get(index);
    steppers = variants
      ? steppers.flatMap((stepper) => variants.flatMap((variant) => after(stepper, variant))).slice(0, MOST_READINGS)
      : steppers.filter((stepper) => type !== INVALID && stepper.feed(type));
  }
  return steppers.length > 0 ? [...new Set(steppers.flatMap((stepper) => stepper.expected()))] : undefined;
}

function after(stepper: Stepper, token: number): Stepper[] {
  const fork = stepper.fork();
  return fork.feed(token) ? [fork] : [];
}
