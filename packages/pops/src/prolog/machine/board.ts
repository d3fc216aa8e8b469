import { COUNT, ITEMS, NOTE, Tuples } from "../terms/tuples.js";
import { Channel } from "./process.js";

const BYTES_PER_CHANNEL = 32;

/** The map from subgoal to channel, and what the channels have carried. */
export class Board {
  /** A channel's number, then an answer's values and its number of variables. The note is the channel's next answer. */
  readonly answers = new Tuples();
  /** A predicate's number, then the arguments. The note is the channel's number. */
  readonly #subgoals = new Tuples();
  /** By number. Of a closed channel only its first and last answer are kept, in `#ends`, to spare the collector. */
  readonly #channels: (Channel | undefined)[] = [];
  #ends = new Int32Array(16);
  /** The states that processes have waited in, where two can be the same. The note is the first one's proof. */
  readonly states = new Tuples();
  /** Open channels below this number are no longer handed out. */
  #retired = 0;
  /** Whether the last `channelFor` made its channel. */
  opened = false;
  readonly #row: number[] = [];

  get bytes(): number {
    return this.answers.bytes + this.#subgoals.bytes + this.states.bytes + BYTES_PER_CHANNEL * this.#channels.length;
  }

  /** Makes a channel that is not on the board. */
  open(): Channel {
    const channel = new Channel(this.#channels.length);
    this.#channels.push(channel);
    return channel;
  }

  channelFor(predicate: number, args: readonly number[]): Channel {
    const subgoals = this.#subgoals;
    const address = subgoals.intern(predicate, args, 0, args.length);
    const number = subgoals.cells[address + NOTE];
    const known = subgoals.added ? undefined : (this.#channels[number] ?? this.#closed(number));
    this.opened = !known || (number < this.#retired && known.senders > 0);
    if (known && !this.opened) return known;
    subgoals.cells[address + NOTE] = this.#channels.length;
    return this.open();
  }

  /** Notes that a channel has lost its last sender. */
  close({ number, first, last }: Channel): void {
    if (2 * number >= this.#ends.length) {
      const larger = new Int32Array(4 * number);
      larger.set(this.#ends);
      this.#ends = larger;
    }
    this.#ends[2 * number] = first;
    this.#ends[2 * number + 1] = last;
    this.#channels[number] = undefined;
  }

  #closed(number: number): Channel {
    const channel = new Channel(number);
    channel.first = this.#ends[2 * number];
    channel.last = this.#ends[2 * number + 1];
    return channel;
  }

  /** Takes every open channel off the board, and none may close later. Receivers stay, but a new call starts afresh. */
  retire(): void {
    this.#retired = this.#channels.length;
  }

  /** Gives the answer's address. If the channel has not carried it before, it becomes the channel's `last`. */
  record(channel: Channel, values: readonly number[], variables: number): number {
    const { answers } = this;
    const row = this.#row;
    for (let at = 0; at < values.length; at++) row[at] = values[at];
    row[values.length] = variables;
    const answer = answers.intern(channel.number, row, 0, values.length + 1);
    if (!answers.added) return answer;
    if (channel.last === 0) channel.first = answer;
    else answers.cells[channel.last + NOTE] = answer;
    channel.last = answer;
    return answer;
  }

  /** The channel's answer after this one, or its first after 0; 0 if there is none yet. */
  after(channel: Channel, answer: number): number {
    return answer === 0 ? channel.first : this.answers.cells[answer + NOTE];
  }

  valuesOf(answer: number): number[] {
    const { cells } = this.answers;
    const values = new Array<number>(cells[answer + COUNT] - 1);
    for (let at = 0; at < values.length; at++) values[at] = cells[answer + ITEMS + at];
    return values;
  }

  variablesOf(answer: number): number {
    const { cells } = this.answers;
    return cells[answer + ITEMS + cells[answer + COUNT] - 1];
  }
}
