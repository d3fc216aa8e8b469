import { END } from "@cfg/core/internal/runtime";
import type { Frontier } from "./frontier.js";
import { enlarged, type Graph, NODE, SMALL_NODE } from "./graph.js";
import { MOVE, NO_SECOND, type Projections } from "./projections.js";
import { FLAT_SIZE, play } from "./reduction-runs.js";

const { STATE, POSITION, LONGEST, SHORTEST, SUBSUMER, COUNT, PARENT, ROPE } = NODE;
const { CONTINUES, STATE: NEW_STATE, REDUCES, BEFORE, AFTER } = MOVE;

/**
 * The layout of a frame, which is a node with one parent: the frame below it.
 *
 * - `STATE` and `POSITION` are as in a node.
 * - Its reductions are those of the rope `HEAD`, which is nearly always empty, and then the log from `FROM` up to `TO`.
 */
const [HEAD, FROM, TO, FRAME] = [2, 3, 4, 5];
/** Moves are made this many at a time, so that the loop need not check for room, and is compiled as a whole function. */
const BURST = 64;
/** What a burst can add to the log: two runs for each move, and two numbers for each reduction. */
const LOG_MARGIN = BURST * 4 * FLAT_SIZE;

/**
 * The fast path. While there is just one thing to do, the top of the stack is a plain array of frames above one node
 * of the graph, and reductions go straight to the log. At the first choice the frames become nodes.
 */
export class SingleStack {
  readonly #graph: Graph;
  readonly #projections: Projections;
  readonly #frontier: Frontier;
  #frames = new Int32Array(0);
  /** The numbers in use in `#frames`. */
  #top = 0;
  /** The node that is the parent of the lowest frame. */
  #base = 0;
  /** The position being made. */
  #position = 0;
  /** What has just been recognised after the top of the stack. */
  #symbol = 0;
  /** The reductions of that symbol: the rope `#head`, then the log from `#from` on. */
  #head = 0;
  #from = 0;

  constructor(graph: Graph, projections: Projections, frontier: Frontier) {
    this.#graph = graph;
    this.#projections = projections;
    this.#frontier = frontier;
  }

  /**
   * Goes on from the only node of a position, and makes at least the position `start` and at most those before `stop`.
   * Returns the last that it made, which the frontier then holds. `peeks` is as in `Driver.read`.
   */
  read(base: number, types: Int32Array, start: number, stop: number, peeks: boolean): number {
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
      moves = this.#burst(types, stop, peeks);
      graph.spend(moves + graph.logTop - logged);
      graph.tally.addNodes(moves, 1);
    }
    const node = this.#toNodes();
    const position = this.#position;
    frontier.from = node;
    frontier.to = graph.after(node);
    if (position === stop) return position - 1;
    const child = graph.logged(this.#head, this.#from, graph.logTop);
    frontier.aim(position, types[position], peeks ? types[position + 1] : NO_SECOND);
    frontier.step(node, frontier.to, this.#symbol, child);
    return position;
  }

  get bytes(): number {
    return this.#frames.byteLength;
  }

  /** Returns the number of moves made, which is below `BURST` only at a choice, an error or `stop`. */
  #burst(types: Int32Array, stop: number, peeks: boolean): number {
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
      const second = peeks ? types[position + 1] : NO_SECOND;
      const cell = projections.narrowed(projections.cell(state, symbol, lookahead), lookahead, second);
      const move = cell + 1;
      const moves = projections.moves;
      // A choice or an error is left to the frontier.
      if (moves[cell] !== 1) break;
      const continues = moves[move + CONTINUES] !== 0;
      // So is a move that would pass on several parents.
      if (continues && top === 0 && nodes[base + COUNT] !== 1) break;
      const before = moves[move + BEFORE];
      const after = moves[move + AFTER];
      if (records && (before | after) !== 0) {
        const runs = projections.runs.data;
        // And one with a run that is too long to be flat.
        if ((runs[before] | runs[after]) < 0) break;
        if (before !== 0) {
          const end = top === 0 ? nodes[base + POSITION] : frames[top - FRAME + POSITION];
          // Empty trees belong before the symbol's own reductions. If it has any, the log is past that place.
          if (head !== 0 || from !== logTop) head = graph.join(graph.join(0, 0, before, end), head, 0, 0);
          else logTop = play(runs, before, end, log, logTop);
        }
        logTop = play(runs, after, position, log, logTop);
      }
      if (continues) {
        // The dot moves on: pop the top of the stack, and put its reductions in front.
        if (top === 0) {
          head = graph.join(nodes[base + ROPE], head, 0, 0);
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
        // Reduce: the left side has been recognised after what is now on top.
        state = top === 0 ? nodes[base + STATE] : frames[top - FRAME + STATE];
        continue;
      }
      // Push the unfinished item, and shift the next token.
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
  #toNodes(): number {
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
      nodes[node + SUBSUMER] = 0;
      nodes[node + COUNT] = 1;
      nodes[node + PARENT] = parent;
      nodes[node + ROPE] = graph.logged(frames[frame + HEAD], frames[frame + FROM], frames[frame + TO]);
      parent = node;
    }
    return parent;
  }
}
