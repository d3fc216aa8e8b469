import { EMPTY_YIELD, FilteredYields, joinAll, type Yield } from "../../analysis/filtered-yields.js";
import { ItemMoves } from "../../analysis/item-moves.js";
import type { Stepper } from "../../analysis/stepper.js";
import { once } from "../../base/once.js";
import type { ItemTable } from "../../program/items.js";
import { END } from "../../program/tokens.js";

/** Items that a token passes one by one before a shortcut is taken, and the distance between shortcuts. */
const STRIDE = 32;

interface Frame {
  readonly item: number;
  readonly below: Frame | undefined;
  /** The topmost frame of each item from here down to the first that cannot be empty, which is all a search needs. */
  shortcut: readonly Frame[] | undefined;
}

/** The stacks that the tokens so far can have led to. */
interface Branch {
  readonly stack: Frame | undefined;
  readonly next: Branch | undefined;
}

/**
 * An exact stepper that uses no table: it keeps the stack of every leftmost derivation that is still possible. For an
 * LL(k) grammar those differ only in the last k - 1 tokens, so there are few, and for k = 1 there is one.
 *
 * Gives a function that makes one at the start of the input.
 */
export function topDownSteppers(table: ItemTable): () => Stepper {
  const items = new ItemMoves(table);
  const yields = once(() => new FilteredYields(table));
  const stack = { item: table.root, below: undefined, shortcut: undefined };
  return () => new StackStepper(items, yields, { stack, next: undefined });
}

class StackStepper implements Stepper {
  readonly #items: ItemMoves;
  readonly #yields: () => FilteredYields;
  #branches: Branch;

  constructor(items: ItemMoves, yields: () => FilteredYields, branches: Branch) {
    this.#items = items;
    this.#yields = yields;
    this.#branches = branches;
  }

  feed(token: number): boolean {
    const branches = this.#after(token);
    if (branches === undefined) return false;
    if (token !== END) this.#branches = branches;
    return true;
  }

  expected(): number[] {
    const candidates = new Set<number>();
    for (let branch: Branch | undefined = this.#branches; branch; branch = branch.next) {
      let frame = branch.stack;
      for (let passed = 0; frame && passed < STRIDE; passed++) {
        frame = this.#items.openers(frame.item, candidates) ? frame.below : undefined;
      }
      if (frame) for (const { item } of this.#shortcut(frame)) this.#items.openers(item, candidates);
    }
    return [...candidates].filter((token) => this.#after(token) !== undefined);
  }

  fork(): Stepper {
    return new StackStepper(this.#items, this.#yields, this.#branches);
  }

  finish(): number[] {
    const yields = this.#yields();
    let best: Yield | undefined;
    for (let branch: Branch | undefined = this.#branches; branch; branch = branch.next) {
      let found = [EMPTY_YIELD];
      for (let frame = branch.stack; frame; frame = frame.below) found = joinAll(found, yields.after(frame.item));
      for (const one of found) if (!best || one.length < best.length) best = one;
    }
    return best ? yields.spell(best, best.length - 1) : [];
  }

  #after(token: number): Branch | undefined {
    const items = this.#items;
    let after: Branch | undefined;
    for (let branch: Branch | undefined = this.#branches; branch !== undefined; branch = branch.next) {
      for (let frame = branch.stack, passed = 1; frame !== undefined; passed++) {
        const { pushes, passes } = items.move(frame.item, token);
        for (let way = 0; way < pushes.length; way++) {
          const pushed = pushes[way];
          let stack = frame.below;
          for (let at = 0; at < pushed.length; at++) stack = { item: pushed[at], below: stack, shortcut: undefined };
          after = { stack, next: after };
        }
        if (!passes) break;
        frame = passed < STRIDE ? frame.below : this.#skip(frame.below, token);
      }
    }
    return after;
  }

  /** The first frame from this one down that does more with the token than pass it on. */
  #skip(frame: Frame | undefined, token: number): Frame | undefined {
    if (frame === undefined) return undefined;
    return this.#shortcut(frame).find(({ item }) => {
      const { pushes, passes } = this.#items.move(item, token);
      return !passes || pushes.length > 0;
    });
  }

  /** Without these, each wrong token after `a ^ a ^ a ^ …` would cost the depth of the stack. */
  #shortcut(top: Frame): readonly Frame[] {
    const path: Frame[] = [];
    const nullable = new Map<number, boolean>();
    let frame: Frame | undefined = top;
    while (frame && !frame.shortcut) {
      path.push(frame);
      const passable: boolean = nullable.get(frame.item) ?? this.#items.openers(frame.item, new Set());
      nullable.set(frame.item, passable);
      frame = passable ? frame.below : undefined;
    }
    let shortcut = frame?.shortcut ?? [];
    for (let end = path.length; end > 0; end -= STRIDE) {
      const stretch = path.slice(Math.max(0, end - STRIDE), end);
      const seen = new Set<number>();
      shortcut = [...stretch, ...shortcut].filter(({ item }) => !seen.has(item) && seen.add(item));
      if (stretch.length === STRIDE) stretch[0].shortcut = shortcut;
    }
    return shortcut;
  }
}
