/** A hash map from three integers to an integer other than 0, which is cleared in time proportional to its size. */
export class IntMap {
  size = 0;
  /** Open addressing, at most half full. Four numbers a slot: the keys, then the value, which is 0 in a free slot. */
  #slots = new Int32Array(256);
  #mask = 252;
  /** The slots in use. */
  #used = new Int32Array(32);

  /** The value, or 0. */
  get(a: number, b: number, c: number): number {
    return this.#slots[this.#find(a, b, c) + 3];
  }

  /** Stores `value` and returns 0, unless the key has a value, which is then kept and returned. */
  claim(a: number, b: number, c: number, value: number): number {
    const slot = this.#find(a, b, c);
    const slots = this.#slots;
    if (slots[slot + 3] !== 0) return slots[slot + 3];
    slots[slot] = a;
    slots[slot + 1] = b;
    slots[slot + 2] = c;
    slots[slot + 3] = value;
    this.#used[this.size++] = slot;
    if (this.size === this.#used.length) this.#grow();
    return 0;
  }

  clear(): void {
    for (let index = 0; index < this.size; index++) this.#slots[this.#used[index] + 3] = 0;
    this.size = 0;
  }

  get bytes(): number {
    return this.#slots.byteLength + this.#used.byteLength;
  }

  #find(a: number, b: number, c: number): number {
    const slots = this.#slots;
    const mask = this.#mask;
    const hash = (Math.imul(a, 0x2c1b3c6d) + Math.imul(b, 0x297a2d39) + Math.imul(c, 0x3d4d51cb)) | 0;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot + 3] !== 0 && (slots[slot] !== a || slots[slot + 1] !== b || slots[slot + 2] !== c)) {
      slot = (slot + 4) & mask;
    }
    return slot;
  }

  #grow(): void {
    const old = this.#slots;
    const used = this.#used;
    this.#slots = new Int32Array(old.length * 2);
    this.#used = new Int32Array(used.length * 2);
    this.#mask = this.#slots.length - 4;
    this.size = 0;
    for (const slot of used) this.claim(old[slot], old[slot + 1], old[slot + 2], old[slot + 3]);
  }
}
