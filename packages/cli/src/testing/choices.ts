import type { Alternative, Atom, Expression } from "@cfg/core/internal/compile";

/** A state of an automaton over a node's children. One with an `atom` takes a child on the way to its `next`. */
interface State {
  readonly atom?: Atom;
  readonly choice?: Alternative;
  readonly next: State[];
}

/** A state that has been reached, and the choices made on the way there, the last first. */
interface Thread {
  readonly state: State;
  readonly trail?: Trail;
}

interface Trail {
  readonly choice: Alternative;
  readonly before?: Trail;
}

const ACCEPT: State = { next: [] };
const automata = new WeakMap<Alternative, State>();

/**
 * Groups leave no trace in a tree, so this matches an alternative against the children of its node, and gives the
 * alternatives that its groups took. Where there are several ways, it gives one.
 */
export function choicesTaken(
  alternative: Alternative,
  childCount: number,
  matches: (atom: Atom, child: number) => boolean,
): Alternative[] {
  const start = automata.get(alternative) ?? sequence(alternative.items, ACCEPT);
  automata.set(alternative, start);
  let threads = close([{ state: start }]);
  for (let child = 0; child < childCount; child++) {
    const moving = threads.filter(({ state }) => state.atom && matches(state.atom, child));
    threads = close(moving.map(({ state, trail }) => ({ state: state.next[0], trail })));
  }
  const taken: Alternative[] = [];
  for (let trail = threads.find(({ state }) => state === ACCEPT)?.trail; trail; trail = trail.before) {
    taken.push(trail.choice);
  }
  return taken;
}

/** All that can be reached without taking a child. */
function close(kernel: readonly Thread[]): Thread[] {
  const threads = new Map(kernel.map((thread) => [thread.state, thread]));
  for (const { state, trail: before } of threads.values()) {
    if (state.atom) continue;
    const trail = state.choice ? { choice: state.choice, before } : before;
    for (const next of state.next) if (!threads.has(next)) threads.set(next, { state: next, trail });
  }
  return [...threads.values()];
}

function sequence(items: readonly Expression[], after: State): State {
  return items.reduceRight((next, item) => stateFor(item, next), after);
}

function stateFor(part: Expression, after: State): State {
  switch (part.kind) {
    case "name":
    case "literal":
      return { atom: part, next: [after] };
    case "field":
      return stateFor(part.body, after);
    case "option":
      return { next: [stateFor(part.body, after), after] };
    case "group":
      if (part.alternatives.length === 1) return sequence(part.alternatives[0].items, after);
      return { next: part.alternatives.map((choice) => ({ choice, next: [sequence(choice.items, after)] })) };
    case "repetition": {
      // A count is taken as any number: the tree is known to fit, and nested counts could not be written out.
      const again: State = { next: [after] };
      const body = stateFor(part.body, again);
      again.next.push(part.separator ? stateFor(part.separator, body) : body);
      return part.min === 1 ? body : { next: [after, body] };
    }
  }
}
