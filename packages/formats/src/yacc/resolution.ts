import { type LrState, lrAutomaton, type TokenBits, tokenBits, tokensIn } from "@cfg/core/internal/compile";
import type { PlainGrammar, RankedLevel } from "./plain.js";
import type { YaccFile } from "./read.js";

/** A state of Bison's parser. `moves` and `reductions` are what its conflicts have left. */
export interface ResolvedState extends LrState {
  /** By production: the tokens before which it could end here, had it not lost a conflict. */
  readonly lost: ReadonlyMap<number, TokenBits>;
  /** The conflicts between a production and a token that their levels decided. */
  readonly decided: readonly { readonly production: number; readonly token: number; readonly outcome: Outcome }[];
}

type Outcome = "shift" | "reduce" | "error";

const TIES = { left: "reduce", right: "shift", nonassoc: "error", precedence: undefined } as const;

/** What the levels of a production and of the next token say; nothing if they leave the conflict open. */
export function outcomeOf(production: RankedLevel | undefined, token: RankedLevel | undefined): Outcome | undefined {
  if (!production || !token) return undefined;
  return token.rank === production.rank ? TIES[token.associativity] : token.rank > production.rank ? "shift" : "reduce";
}

/** The automaton that Bison builds, with its conflicts resolved as Bison resolves them. */
export function resolvedAutomaton(grammar: PlainGrammar, file: YaccFile): ResolvedState[] {
  // IELR(1) makes the choices of canonical LR(1), with fewer states.
  const states = lrAutomaton(grammar.syntax, file.canonical ? "canonical" : "lalr");
  return states.map((state) => resolve(grammar, state, file.general));
}

function resolve(grammar: PlainGrammar, state: LrState, general: boolean): ResolvedState {
  const { syntax, tokenLevels, productionLevels } = grammar;
  const moves = new Map(state.moves);
  const reductions = new Map(state.reductions);
  const shifts = () => tokenBits([...moves.keys()].filter((symbol) => symbol < syntax.tokens.length));
  const decided: ResolvedState["decided"][number][] = [];

  // First by levels, one production after another: a shift that one has beaten is gone for the next.
  for (const [production, lookahead] of state.reductions) {
    const level = productionLevels[syntax.productions[production].origin];
    for (const token of level ? tokensIn(lookahead & shifts()) : []) {
      const outcome = outcomeOf(level, tokenLevels[token]);
      if (!outcome) continue;
      decided.push({ production, token, outcome });
      if (outcome !== "shift") moves.delete(token);
      if (outcome !== "reduce") reductions.set(production, (reductions.get(production) ?? 0n) & ~tokenBits([token]));
    }
  }

  // Then an error beats all else, a shift beats a reduction, and an earlier production beats a later one.
  // A GLR parser keeps these choices open.
  const errors = tokenBits(decided.flatMap(({ token, outcome }) => (outcome === "error" ? token : [])));
  let taken = general || reductions.size === 0 ? errors : errors | shifts();
  const lost = new Map<number, TokenBits>();
  for (const [production, lookahead] of reductions) {
    const won = lookahead & ~taken;
    reductions.set(production, won);
    lost.set(production, (state.reductions.get(production) ?? 0n) & ~won);
    if (!general) taken |= won;
  }
  return { moves, reductions, lost, decided };
}
