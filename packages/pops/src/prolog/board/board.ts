import { COUNT, ITEMS, NOTE, Tuples } from "../terms/tuples.js";
import { Channel } from "./process.js";

const BYTES_PER_CHANNEL = 32;
/** The note of a subgoal that has no channel. */
const NO_CHANNEL = -1;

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
  /** Open channels below this number belong to processes that are set aside, and are not handed out. */
  #floor = 0;
  /** The channels that were opened while the floor was raised, in order. */
  readonly #raised: Channel[] = [];
  /** No channel below this number is handed out. */
  #abolished = 0;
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

  /** The address of a subgoal, which is the same for all that are equal up to renaming. */
  subgoal(predicate: number, args: readonly number[]): number {
    const subgoals = this.#subgoals;
    const address = subgoals.intern(predicate, args, 0, args.length);
    if (subgoals.added) subgoals.cells[address + NOTE] = NO_CHANNEL;
    return address;
  }

  /** The channel of a subgoal, which is opened if there is none to hand out. */
  channelFor(predicate: number, args: readonly number[]): Channel {
    const subgoal = this.subgoal(predicate, args);
    const { cells } = this.#subgoals;
    const number = cells[subgoal + NOTE];
    const open = number < this.#abolished ? undefined : this.#channels[number];
    const known = open ? (number < this.#floor ? undefined : open) : this.completeChannel(subgoal);
    this.opened = !known;
    if (known) return known;
    const channel = this.open();
    channel.subgoal = subgoal;
    cells[subgoal + NOTE] = channel.number;
    if (this.#floor > 0) this.#raised.push(channel);
    return channel;
  }

  /** The channel of a subgoal, if it has carried all its answers. */
  completeChannel(subgoal: number): Channel | undefined {
    const number = this.#subgoals.cells[subgoal + NOTE];
    return number < this.#abolished || this.#channels[number] ? undefined : this.#closed(number);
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

  /** Takes a channel off the board, since it may miss answers. Its receivers stay, but a new call starts afresh. */
  withdraw({ subgoal, number }: Channel): void {
    const { cells } = this.#subgoals;
    if (subgoal !== 0 && cells[subgoal + NOTE] === number) cells[subgoal + NOTE] = NO_CHANNEL;
  }

  /** Withdraws every channel. */
  abolish(): void {
    this.#abolished = this.#channels.length;
  }

  /** Hides the channels that are open now, and gives the floor to return to. */
  raiseFloor(): number {
    const floor = this.#floor;
    this.#floor = this.#channels.length;
    return floor;
  }

  /** Closes the channels above the floor that are still open. Unless they are `complete`, it withdraws them too. */
  lowerFloor(floor: number, complete: boolean): void {
    const raised = this.#raised;
    for (let last = raised.at(-1); last && last.number >= this.#floor; last = raised.at(-1)) {
      if (!complete && last.senders > 0) this.withdraw(last);
      this.close(last);
      raised.pop();
    }
    this.#floor = floor;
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

  *answersOf(channel: Channel): Iterable<number> {
    for (let answer = channel.first; answer !== 0; answer = this.after(channel, answer)) yield answer;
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
