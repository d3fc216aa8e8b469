import { END } from "@cfg/core/internal/runtime";
import type { Frontier } from "./frontier.js";
import { enlarged, type Graph, NODE, SMALL_NODE } from "./graph.js";
import { MOVE, type Projections } from "./projections.js";
import { FLAT_SIZE, play } from "./scripts.js";

const { STATE, POSITION, LONGEST, SHORTEST, COVER, COUNT, PARENT, TRAIL } = NODE;
const { CONTINUES, STATE: NEW_STATE, REDUCES, BEFORE, AFTER } = MOVE;

/** A frame: a state and a position as in a node, and its reductions: the trail `HEAD`, then the log `FROM..TO`. */
const [HEAD, FROM, TO, FRAME] = [2, 3, 4, 5];
/** Moves are made this many at a time, so that the loop need not check for room, and is compiled as a whole function. */
const BURST = 64;
/** What a burst can add to the log: two scripts for each move, and two numbers for each reduction. */
const LOG_MARGIN = BURST * 4 * FLAT_SIZE;

/**
 * The fast path. While there is just one thing to do, the top of the stack is a plain array of frames above one node
 * of the graph, and reductions go straight to the log. At the first choice the frames become nodes.
 */
export class SingleStack {
  readonly #graph: Graph;
  readonly #projections: Projections;
  readonly #frontier: Frontier;
  /** The numbers up to `#top` are in use, and the lowest frame's parent is the node `#base`. */
  #frames = new Int32Array(0);
  #top = 0;
  #base = 0;
  /** At `#position`, `#symbol` has been recognised after the top of the stack: by `#head`, then the log from `#from`. */
  #position = 0;
  #symbol = 0;
  #head = 0;
  #from = 0;

  constructor(graph: Graph, projections: Projections, frontier: Frontier) {
    this.#graph = graph;
    this.#projections = projections;
    this.#frontier = frontier;
  }

  /**
   * Goes on from the only node of a position, and makes at least the position `start` and at most those before `stop`.
   * Returns the last that it made, which the frontier then holds.
   */
  read(base: number, types: Int32Array, start: number, stop: number): number {
    const graph = this.#graph;
    const frontier = this.#frontier;
    this.#base = base;
    this.#position = start;
    this.#symbol = start === 0 ? END : types[start - 1];
    this.#top = this.#head = 0;
    this.#from = graph.logTop;
    for (let moves = BURST; moves === BURST; ) {
      const logged = graph.logTop;
      const room = this.#top + BURST * FRAME;
      if (room > this.#frames.length) this.#frames = enlarged(this.#frames, room);
      if (graph.records) graph.log = enlarged(graph.log, logged + LOG_MARGIN);
      moves = this.#burst(types, stop);
      graph.spend(moves + graph.logTop - logged);
      frontier.tally.addSingle(moves);
    }
    const node = this.#settle();
    const position = this.#position;
    frontier.from = node;
    frontier.to = graph.after(node);
    if (position === stop) return position - 1;
    const child = graph.logged(this.#head, this.#from, graph.logTop);
    frontier.step(node, frontier.to, this.#symbol, child, types[position], position);
    return position;
  }

  get bytes(): number {
    return this.#frames.byteLength;
  }

  /** Returns the number of moves made, which is below `BURST` only at a choice, an error or `stop`. */
  #burst(types: Int32Array, stop: number): number {
    const graph = this.#graph;
    const projections = this.#projections;
    const { nodes, records, log } = graph;
    const frames = this.#frames;
    let logTop = graph.logTop;
    let base = this.#base;
    let top = this.#top;
    let position = this.#position;
    let symbol = this.#symbol;
    let head = this.#head;
    let from = this.#from;
    let state = top === 0 ? nodes[base + STATE] : frames[top - FRAME + STATE];
    let made = 0;
    for (; made < BURST && position < stop; made++) {
      const lookahead = types[position];
      const move = projections.plan(state, symbol, lookahead) + 1;
      const moves = projections.moves;
      if (moves[move - 1] !== 1) break;
      const continues = moves[move + CONTINUES] !== 0;
      if (continues && top === 0 && nodes[base + COUNT] !== 1) break;
      const before = moves[move + BEFORE];
      const after = moves[move + AFTER];
      if (records && (before | after) !== 0) {
        const scripts = projections.scripts.data;
        if ((scripts[before] | scripts[after]) < 0) break;
        if (before !== 0) {
          const end = top === 0 ? nodes[base + POSITION] : frames[top - FRAME + POSITION];
          if (head !== 0 || from !== logTop) head = graph.join(graph.join(0, 0, before, end), head, 0, 0);
          else logTop = play(scripts, before, end, log, logTop);
        }
        logTop = play(scripts, after, position, log, logTop);
      }
      if (continues) {
        if (top === 0) {
          head = graph.join(nodes[base + TRAIL], head, 0, 0);
          base = nodes[base + PARENT];
        } else {
          top -= FRAME;
          if (head === 0) {
            head = frames[top + HEAD];
            from = frames[top + FROM];
          } else head = graph.join(graph.logged(frames[top + HEAD], frames[top + FROM], frames[top + TO]), head, 0, 0);
        }
      }
      symbol = moves[move + REDUCES];
      if (symbol !== 0) {
        state = top === 0 ? nodes[base + STATE] : frames[top - FRAME + STATE];
        continue;
      }
      state = frames[top + STATE] = moves[move + NEW_STATE];
      frames[top + POSITION] = position;
      frames[top + HEAD] = head;
      frames[top + FROM] = from;
      frames[top + TO] = from = logTop;
      top += FRAME;
      head = 0;
      symbol = lookahead;
      position++;
    }
    graph.logTop = logTop;
    this.#base = base;
    this.#top = top;
    this.#position = position;
    this.#symbol = symbol;
    this.#head = head;
    this.#from = from;
    return made;
  }

  /** Turns the frames into nodes, and returns the top one. */
  #settle(): number {
    const graph = this.#graph;
    const frames = this.#frames;
    let parent = this.#base;
    for (let frame = 0; frame < this.#top; frame += FRAME) {
      const node = graph.allocate(SMALL_NODE);
      const nodes = graph.nodes;
      nodes[node + STATE] = frames[frame + STATE];
      nodes[node + POSITION] = frames[frame + POSITION];
      nodes[node + LONGEST] = nodes[parent + LONGEST] + 1;
      nodes[node + SHORTEST] = nodes[parent + SHORTEST] + 1;
      nodes[node + COVER] = 0;
      nodes[node + COUNT] = 1;
      nodes[node + PARENT] = parent;
      nodes[node + TRAIL] = graph.logged(frames[frame + HEAD], frames[frame + FROM], frames[frame + TO]);
      parent = node;
    }
    return parent;
  }
}
