/** By state: pairs of a class and the state that it leads to. */
type Edges = readonly (readonly number[])[];

/** The edges turned round: those into state `s` are at `first[s]` up to `first[s + 1]` in `sources` and `classes`. */
interface Incoming {
  readonly first: Int32Array;
  readonly sources: Int32Array;
  readonly classes: Int32Array;
}

/**
 * Hopcroft's minimisation. Only states of one colour may merge, and colour 0 means that a state accepts nothing.
 * Gives each state its new number, in order of first appearance; 0 for those from which nothing is accepted.
 */
export function minimize(edges: Edges, colors: readonly number[]): Int32Array {
  const { first, sources, classes } = reverse(edges);
  const live = [...colors.keys()].filter((state) => colors[state] !== 0);
  const isLive = new Uint8Array(colors.length);
  for (const state of live) isLive[state] = 1;
  for (const state of live) {
    for (let edge = first[state]; edge < first[state + 1]; edge++) {
      if (!isLive[sources[edge]]) live.push(sources[edge]);
      isLive[sources[edge]] = 1;
    }
  }

  const blocks = new Blocks(live, colors);
  // A split numbers its smaller half anew, so running through the numbers is Hopcroft's list of splitters.
  // The edges into the splitter are chained by class, from `latest` through `earlier`.
  const latest = new Int32Array(classes.reduce((most, member) => Math.max(most, member), 0) + 1).fill(-1);
  const earlier = new Int32Array(sources.length);
  const used: number[] = [];
  const chain = (state: number): void => {
    for (let edge = first[state]; edge < first[state + 1]; edge++) {
      earlier[edge] = latest[classes[edge]];
      latest[classes[edge]] = edge;
      if (earlier[edge] < 0) used.push(classes[edge]);
    }
  };
  for (let block = 0; block < blocks.count; block++) {
    blocks.forEachIn(block, chain);
    for (let member = used.pop(); member !== undefined; member = used.pop()) {
      for (let edge = latest[member]; edge >= 0; edge = earlier[edge]) blocks.mark(sources[edge]);
      latest[member] = -1;
      blocks.split();
    }
  }

  const numbers = new Int32Array(blocks.count);
  let count = 0;
  return blocks.blockOf.map((block, state) => {
    if (!isLive[state]) return 0;
    numbers[block] ||= ++count;
    return numbers[block];
  });
}

function reverse(edges: Edges): Incoming {
  const first = new Int32Array(edges.length + 1);
  for (const row of edges) for (let i = 1; i < row.length; i += 2) first[row[i]]++;
  for (let state = 1; state <= edges.length; state++) first[state] += first[state - 1];
  const sources = new Int32Array(first[edges.length]);
  const classes = new Int32Array(sources.length);
  edges.forEach((row, state) => {
    for (let i = 0; i < row.length; i += 2) {
      const edge = --first[row[i + 1]];
      sources[edge] = state;
      classes[edge] = row[i];
    }
  });
  return { first, sources, classes };
}

/** A partition of states. Each block is a stretch of `#states`, with the states marked for a split at its front. */
class Blocks {
  readonly blockOf: Int32Array;
  readonly #states: Int32Array;
  readonly #indexOf: Int32Array;
  readonly #from: number[] = [];
  readonly #to: number[] = [];
  readonly #marked: Int32Array;
  readonly #touched: number[] = [];

  constructor(states: readonly number[], colors: readonly number[]) {
    this.#states = Int32Array.from(states.toSorted((a, b) => colors[a] - colors[b]));
    this.blockOf = new Int32Array(colors.length);
    this.#indexOf = new Int32Array(colors.length);
    this.#marked = new Int32Array(colors.length);
    this.#states.forEach((state, index, sorted) => {
      if (index === 0 || colors[state] !== colors[sorted[index - 1]]) this.#from.push(index);
      this.#to[this.count - 1] = index + 1;
      this.blockOf[state] = this.count - 1;
      this.#indexOf[state] = index;
    });
  }

  get count(): number {
    return this.#from.length;
  }

  forEachIn(block: number, visit: (state: number) => void): void {
    for (let index = this.#from[block]; index < this.#to[block]; index++) visit(this.#states[index]);
  }

  /** Marks a state that is not marked yet. */
  mark(state: number): void {
    const states = this.#states;
    const indexOf = this.#indexOf;
    const block = this.blockOf[state];
    if (this.#marked[block] === 0) this.#touched.push(block);
    const front = this.#from[block] + this.#marked[block]++;
    states[indexOf[state]] = states[front];
    indexOf[states[front]] = indexOf[state];
    states[front] = state;
    indexOf[state] = front;
  }

  /** Parts the marked states from the others of their blocks. */
  split(): void {
    const states = this.#states;
    for (let block = this.#touched.pop(); block !== undefined; block = this.#touched.pop()) {
      const from = this.#from[block];
      const to = this.#to[block];
      const cut = from + this.#marked[block];
      this.#marked[block] = 0;
      if (cut === to) continue;
      const frontIsSmaller = cut - from <= to - cut;
      (frontIsSmaller ? this.#from : this.#to)[block] = cut;
      this.#from.push(frontIsSmaller ? from : cut);
      this.#to.push(frontIsSmaller ? cut : to);
      const half = this.count - 1;
      for (let index = this.#from[half]; index < this.#to[half]; index++) this.blockOf[states[index]] = half;
    }
  }
}
