/** A value that takes more bytes than this is kept only until the garbage collector wants it. */
const KEPT_BYTES = 2 ** 19;

/**
 * Keeps working space from one parse to the next, since fresh memory costs more than parsing into it does. A parse
 * inside another gets space of its own.
 */
export class Pool<Space extends { readonly bytes: number }> {
  readonly #make: () => Space;
  #small: Space | undefined;
  #large: WeakRef<Space> | undefined;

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
    const space = this.#small ?? this.#large?.deref() ?? this.#make();
    this.#small = this.#large = undefined;
    return space;
  }

  give(space: Space): void {
    if (space.bytes <= KEPT_BYTES) this.#small = space;
    else this.#large = new WeakRef(space);
  }
}
