import type { Stepper } from "../analysis/stepper.js";
import type { Parser } from "../assembly/parser.js";
import { parserOf } from "../assembly/parser.js";
import { chartStepper } from "../compile/rewriting/dead-ends.js";
import type { Rules } from "../compile/rules.js";
import type { TopDownItems } from "../compile/top-down/items.js";
import { itemTableOf } from "../compile/top-down/items.js";
import type { Engine } from "../runtime/engine.js";
import { joinStartRules } from "../runtime/start-rules.js";
import { topDownSteppers } from "../runtime/top-down/stepper.js";

/** Makes a whole parser from an engine for the rules. @beta */
export function assembleParser(rules: Rules, engine: Engine): Parser {
  const parser = parserOf(rules, {
    run: (types, count, out) => engine.run(types, count, out),
    diagnose: engine.diagnose?.bind(engine),
    stepper: () => engine.stepper?.() ?? chartStepper(rules),
  });
  // The engine knows these rules alone, so the option `start` of a method can name no other.
  return joinStartRules(new Map([[rules.nonterminals[rules.start - rules.tokens.length].rule, () => parser]]));
}

const steppers = new WeakMap<TopDownItems, () => Stepper>();

/** An exact stepper that uses no table: it keeps the stack of every leftmost derivation that is still possible. @beta */
export function topDownStepper(items: TopDownItems): Stepper {
  const make = steppers.get(items) ?? topDownSteppers(itemTableOf(items));
  steppers.set(items, make);
  return make();
}
