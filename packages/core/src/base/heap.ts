/** A priority queue: `pop` gives the value with the least key. @beta */
export class Heap<T> {
  readonly #keys: number[] = [];
  readonly #values: T[] = [];

  push(key: number, value: T): void {
    let at = this.#keys.length;
    for (let parent = (at - 1) >> 1; at > 0 && this.#keys[parent] > key; parent = (at - 1) >> 1) {
      this.#put(at, this.#keys[parent], this.#values[parent]);
      at = parent;
    }
    this.#put(at, key, value);
  }

  pop(): T | undefined {
    const keys = this.#keys;
    const least = this.#values.at(0);
    const key = keys.pop();
    const value = this.#values.pop() as T;
    if (key === undefined || keys.length === 0) return least;
    let at = 0;
    for (let child = 1; child < keys.length; child = 2 * at + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      this.#put(at, keys[child], this.#values[child]);
      at = child;
    }
    this.#put(at, key, value);
    return least;
  }

  #put(at: number, key: number, value: T): void {
    this.#keys[at] = key;
    this.#values[at] = value;
  }
}
