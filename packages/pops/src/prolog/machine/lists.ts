import { isVariable } from "../terms/store.js";
import type { Relation, Row } from "./call.js";
import { compareTerms } from "./order.js";

/** `nth0/3` or `nth1/3`. A list whose end is open grows to hold the item. */
export function nth(base: 0 | 1): Relation {
  return ([index, list, item], call) => {
    const { store, variables } = call;
    const wanted = isVariable(index) ? undefined : Number(call.integer(index)) - base;
    let rest = list;
    let at = 0;
    const row = (place: number): Row => {
      if (store.isCons(rest)) return [store.integer(place + base), list, store.arg(rest, 0)];
      call.variables = variables;
      const { items } = call.unlist(list);
      const grown = call.list(place + 1, (n) => (n === place ? item : (items[n] ?? call.fresh())), call.fresh());
      return [store.integer(place + base), grown, item];
    };
    const goesOn = () => store.isCons(rest) || isVariable(rest);
    if (wanted === undefined) {
      return (function* () {
        for (; goesOn(); at++) {
          yield row(at);
          if (store.isCons(rest)) rest = store.arg(rest, 1);
        }
      })();
    }
    for (; at < wanted && store.isCons(rest); at++) rest = store.arg(rest, 1);
    call.meter.spend(at);
    return wanted >= 0 && goesOn() && row(wanted);
  };
}

/** `msort/2`, or `sort/2`, which also drops repeats. */
export function sorted(distinct: boolean): Relation {
  return ([list], call) => {
    const items = distinct ? [...new Set(call.items(list))] : call.items(list);
    items.sort((a, b) => {
      call.meter.spend(1);
      return compareTerms(call.store, a, b);
    });
    return [list, call.store.list(items)];
  };
}
