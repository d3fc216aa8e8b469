import { components } from "../../base/components.js";
import { type Body, type Draft, LOOP_EXIT } from "./draft.js";

/** How many rules in a row that only wrap their first symbol are worked into the body before them. */
const WRAPPERS_INLINED = 8;

/** Nonterminals that can begin one another, with their bodies as they were. */
interface Cycle {
  /** The bodies that do not begin with a member. */
  readonly seeds: Owned[];
  /** By member, what is left of the bodies that begin with it. */
  readonly growths: Map<number, Owned[]>;
}

/** A body, and the member that it belongs to. */
type Owned = Body & { readonly owner: number };

/**
 * Turns left recursion into loops by the left-corner transform. For a member A of a cycle, `A/X` derives the rest of
 * an A that has begun with an X:
 *
 *     A   → β A/B    for each seed B → β
 *     A/X → γ A/B    for each B → X γ
 *     A/A → ε
 *
 * β and γ keep their markers, so the original productions are still reported in postorder. The copies that precedence
 * makes come out as the loops of a Pratt parser: an operand, then any number of operators with their right operands.
 */
export function removeLeftRecursion(draft: Draft): void {
  const cycles = findCycles(draft);
  // A member that is only ever the first symbol within its cycle is never reached, and needs no loops of its own.
  const reached = new Set([draft.rules.start]);
  for (const symbol of reached) {
    const cycle = cycles.get(symbol);
    if (cycle) transform(draft, symbol, cycle);
    for (const { steps } of draft.bodies(symbol)) {
      for (const step of steps) if (step >= draft.tokenCount) reached.add(step);
    }
  }
  for (const member of cycles.keys()) if (!reached.has(member)) draft.define(member, []);
}

function findCycles(draft: Draft): Map<number, Cycle> {
  const edges = Array.from({ length: draft.symbolCount }, (_, symbol) =>
    draft.bodies(symbol).flatMap(({ steps }) => (steps[0] >= draft.tokenCount ? steps[0] : [])),
  );
  const cycles = new Map<number, Cycle>();
  for (const members of components(edges)) {
    if (members.length === 1 && !edges[members[0]].includes(members[0])) continue;
    members.sort((a, b) => a - b);
    const cycle: Cycle = { seeds: [], growths: new Map(members.map((member) => [member, []])) };
    for (const owner of members) {
      cycles.set(owner, cycle);
      for (const body of draft.bodies(owner)) {
        const growths = cycle.growths.get(body.steps[0]);
        if (growths) growths.push({ ...body, steps: body.steps.slice(1), owner });
        else cycle.seeds.push({ ...body, owner });
      }
    }
  }
  return cycles;
}

/** Defines `goal` by its seeds, and a nonterminal `goal/X` for each corner X that those lead to. */
function transform(draft: Draft, goal: number, { seeds, growths }: Cycle): void {
  const rests = new Map<number, number>();
  /** A body and then `goal/B`, where B is its owner. */
  const continued = (body: Owned): Body => {
    const steps = [...body.steps];
    let { owner } = body;
    for (let count = 0; count < WRAPPERS_INLINED && owner !== goal; count++) {
      const next = growths.get(owner);
      if (next?.length !== 1 || next[0].steps.some((step) => step >= 0)) break;
      steps.push(...next[0].steps);
      owner = next[0].owner;
    }
    const rest = rests.get(owner) ?? draft.add(goal);
    rests.set(owner, rest);
    steps.push(rest);
    return { steps, origins: body.origins, factored: false };
  };

  draft.define(goal, seeds.map(continued));
  for (const [corner, rest] of rests) {
    const bodies = (growths.get(corner) ?? []).map(continued);
    if (corner === goal) bodies.push({ steps: [], origins: [LOOP_EXIT], factored: false });
    draft.define(rest, bodies);
  }
}
