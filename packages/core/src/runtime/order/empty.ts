import { nullableSymbols, productionsByLhs } from "../../analysis/symbols.js";
import { components } from "../../base/components.js";
import type { Bnf, Production } from "../../program/bnf.js";
import type { OrderTables } from "../../program/order.js";
import { Derivations, WHOLE } from "./derivations.js";

/**
 * For each nonterminal that can be empty, the index of the production at the root of its least empty derivation. Each
 * comes after those for the symbols in it. `allows` says whether a production may end here.
 */
export function leastEmptyProofs(bnf: Bnf, order: OrderTables, allows: (production: Production) => boolean): number[] {
  const { productions } = bnf;
  const nullable = nullableSymbols(bnf);
  const candidates = productionsByLhs(bnf).map((own) =>
    own.filter((index) => productions[index].rhs.every((symbol) => nullable[symbol]) && allows(productions[index])),
  );
  // The work depends on the grammar alone, and `limits.grammarSize` bounds that.
  const derivations = new Derivations(order, { spend() {} });
  const least = new Int32Array(candidates.length);
  const proofs: number[] = [];
  // No rule derives itself, so each component is one symbol.
  for (const [symbol] of components(candidates.map((own) => own.flatMap((index) => productions[index].rhs)))) {
    let proof = -1;
    for (const index of candidates[symbol]) {
      const { rhs, origin } = productions[index];
      if (rhs.some((child) => least[child] === 0)) continue;
      derivations.begin(0);
      for (const child of rhs) derivations.push(least[child]);
      derivations.reduce(origin);
      const derivation = derivations.end();
      if (proof >= 0 && derivations.compare(WHOLE, derivation, least[symbol]) >= 0) continue;
      least[symbol] = derivation;
      proof = index;
    }
    if (proof >= 0) proofs.push(proof);
  }
  return proofs;
}
