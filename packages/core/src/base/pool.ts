/** A value that takes more bytes than this is kept only until the garbage collector wants it. */
const KEPT_BYTES = 2 ** 19;
/** Recovery works in two spaces at once, and so does an action that parses. Deeper nesting is too rare to keep space for. */
const KEPT_SPACES = 2;

/**
 * Keeps working space from one parse to the next, since fresh memory costs more than parsing into it does. A parse
 * inside another gets space of its own.
 */
export class Pool<Space extends { readonly bytes: number }> {
  readonly #make: () => Space;
  /** The spaces that nobody is using, the last to be given back on top. */
  readonly #free: (Space | WeakRef<Space>)[] = [];

  constructor(make: () => Space) {
    this.#make = make;
  }

  /** Lends the space to `work`, which must not keep it. If `work` throws, the space is dropped. */
  use<Result>(work: (space: Space) => Result): Result {
    const space = this.take();
    const result = work(space);
    this.give(space);
    return result;
  }

  /** The space, for a caller that can `give` it back even after an exception. */
  take(): Space {
    const free = this.#free.pop();
    return (free instanceof WeakRef ? free.deref() : free) ?? this.#make();
  }

  give(space: Space): void {
    if (this.#free.length === KEPT_SPACES) this.#free.shift();
    this.#free.push(space.bytes <= KEPT_BYTES ? space : new WeakRef(space));
  }
}
