import { type Automaton, type LookaroundTables, TEXT_BOUNDARY } from "../../program/automaton.js";
import { BASIC_PLANE_LIMIT, SPACE, startOfText } from "./characters.js";
import { Transitions } from "./transitions.js";

/** Settles the assertions at the two ends of a match, which ask about the characters just outside it. */
export class Lookaround {
  readonly #tables: LookaroundTables;
  readonly #transitions: Transitions;

  constructor(tables: LookaroundTables, transitions: Transitions) {
    this.#tables = tables;
    this.#transitions = transitions;
  }

  /** The state in which a match at `at` begins, given the start state of its mode and context. */
  behind(state: number, text: string, at: number): number {
    const choices = this.#tables.behind.get(state);
    if (!choices) return state;
    if (at <= startOfText(text)) return choices[TEXT_BOUNDARY];
    const pair = at > 1 ? (text.codePointAt(at - 2) ?? 0) : 0;
    return choices[this.#kindOf(pair >= BASIC_PLANE_LIMIT ? pair : text.charCodeAt(at - 1))];
  }

  /** For a state that accepts nothing by itself: the state whose tokens end at `at`, given what follows; or 0. */
  ahead(state: number, text: string, at: number): number {
    const choices = this.#tables.ahead.get(state);
    if (!choices) return 0;
    return choices[at < text.length ? this.#kindOf(text.codePointAt(at) ?? 0) : TEXT_BOUNDARY];
  }

  /**
   * An automaton without assertions for the `FastScanner`, and its transitions. Where it stops in an accepting state,
   * the real one gives the same token. Wherever a neighbour could change the token it stops in a state that accepts
   * nothing, which leaves that token to the `Matcher`.
   */
  approximate(automaton: Automaton): [Automaton, Transitions] {
    const { classes, states } = automaton;
    const { kinds, behind, ahead } = this.#tables;
    const transitions = this.#transitions;
    const stuck = states.length;
    const edgesBy = (target: (member: number) => number) =>
      classes.flatMap((_, member) => (target(member) === 0 ? [] : [member, target(member)]));

    const plain = states.map((own, state) => {
      const entries = behind.get(state);
      if (entries) {
        // Keep the edges that are the same after every character.
        const edges = edgesBy((member) => {
          const target = transitions.follow(entries[0], member);
          return entries.every((entry) => transitions.follow(entry, member) === target) ? target : 0;
        });
        return { accepts: [], edges };
      }
      const exits = ahead.get(state);
      if (!exits) return own;
      // Accept what usually ends here, and get stuck on each character that says otherwise.
      const usual = exits[this.#kindOf(SPACE)] || Math.max(...exits);
      const edges = edgesBy(
        (member) => transitions.follow(state, member) || (exits[kinds[member]] === usual ? 0 : stuck),
      );
      return { accepts: states[usual].accepts, edges };
    });
    const approximation = { ...automaton, states: [...plain, { accepts: [], edges: [] }] };
    return [approximation, new Transitions(approximation)];
  }

  #kindOf(code: number): number {
    return this.#tables.kinds[this.#transitions.classOf(code)];
  }
}
