import type { Code } from "./link.js";
import { list, literal } from "./source.js";

/*
 * A large grammar's `Program` has a million numbers in some ten thousand small arrays and records. Written as literals,
 * they take longer to compile than the first input takes to parse. So arrays of lists or records are written by
 * columns, which leaves a few long arrays of integers, and those are packed into strings.
 */

/** An array of integers is packed from this length on. */
const PACKED_FROM = 24;
/** An array of lists or records is written by columns from this length on. */
const COLUMNS_FROM = 8;
/** Records that have more keys than this between them are not rows of one table. */
const MOST_COLUMNS = 8;
const TYPED_ARRAYS = [Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float64Array];

/**
 * Declares a constant that equals some plain data: primitives, records, arrays, typed arrays, maps and sets, with no
 * cycle. What is one object in the data is one object in the copy, short arrays of integers aside. The value of a getter
 * is made when it is first read. A key that is absent and one whose value is `undefined` are not told apart.
 */
export function dataCode(name: string, data: unknown): Code {
  const writer = new DataWriter(data);
  const value = writer.write(data);
  return { text: [...writer.thunks, `const ${name} = ${value};`].join("\n"), uses: [...writer.uses] };
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
const isInteger = (value: unknown): value is number => typeof value === "number" && Object.is(value | 0, value);
const isShortList = (value: object) => Array.isArray(value) && value.length < PACKED_FROM && value.every(isInteger);
const isRecord = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
const isGetter = (record: object, key: string) => Object.getOwnPropertyDescriptor(record, key)?.get !== undefined;

/** In an object literal, a bare `__proto__` would set the prototype. */
const keyCode = (key: string) => (/^[a-z]\w*$/i.test(key) ? key : `[${literal(key)}]`);
const getterCode = (key: string, code: string) => `get ${keyCode(key)}() { return ${code}; }`;

class DataWriter {
  /** Declarations of functions, each of which makes a shared or lazy value on its first call. */
  readonly thunks: string[] = [];
  readonly uses = new Set<string>();
  /** The objects that are reached twice, and the call that gives each one once it is written. */
  readonly #shared = new Map<object, string | undefined>();
  readonly #snapshots = new Map<object, Record<string, unknown>>();

  constructor(data: unknown) {
    const reached = new Set<object>();
    const reach = (value: unknown) => {
      if (!isObject(value)) return;
      if (reached.has(value) && !isShortList(value)) this.#shared.set(value, undefined);
      reached.add(value);
    };
    reach(data);
    for (const value of reached) {
      if (isRecord(value)) for (const member of Object.values(this.#read(value))) reach(member);
      else if (value instanceof Map) for (const entry of value) for (const part of entry) reach(part);
      else if (Array.isArray(value) || value instanceof Set) for (const item of value) reach(item);
    }
  }

  write(value: unknown): string {
    if (typeof value === "string") return literal(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function" || typeof value === "symbol") throw notPlain(typeof value);
    if (!isObject(value)) return String(value);
    if (!this.#shared.has(value)) return this.#object(value);
    const call = this.#shared.get(value) ?? this.#defer(this.#object(value));
    this.#shared.set(value, call);
    return call;
  }

  /** An expression that runs the code when it is first evaluated, and has the same value ever after. */
  #defer(code: string): string {
    const thunk = `data${this.thunks.length}`;
    this.thunks.push(`const ${thunk} = ${this.#call("once", `() => (${code})`)};`);
    return `${thunk}()`;
  }

  /** A record with each getter read just once, since a second call may make another object. */
  #read(record: Record<string, unknown>): Record<string, unknown> {
    if (!Object.keys(record).some((key) => isGetter(record, key))) return record;
    const read = this.#snapshots.get(record) ?? { ...record };
    this.#snapshots.set(record, read);
    return read;
  }

  #object(value: object): string {
    if (Array.isArray(value)) return this.#array([...value]);
    if (isRecord(value)) return this.#record(value);
    if (value instanceof Set) return `new Set(${this.#array([...value])})`;
    if (value instanceof Map) return `new Map(${this.#array([...value])})`;
    for (const type of TYPED_ARRAYS) if (value instanceof type) return `new ${type.name}(${this.#array([...value])})`;
    throw notPlain(value.constructor?.name);
  }

  #record(record: Record<string, unknown>): string {
    const members = Object.entries(this.#read(record)).flatMap(([key, value]) => {
      if (value === undefined) return [];
      const code = this.write(value);
      return isGetter(record, key) ? getterCode(key, this.#defer(code)) : `${keyCode(key)}: ${code}`;
    });
    return `{ ${members.join(", ")} }`;
  }

  #array(items: readonly unknown[]): string {
    if (items.length >= PACKED_FROM && items.every(isInteger))
      return this.#call("unpackIntegers", ...packIntegers(items));
    return (items.length >= COLUMNS_FROM && this.#byColumns(items)) || list(items.map((item) => this.write(item)));
  }

  #byColumns(items: readonly unknown[]): string | undefined {
    if (items.every((item) => item === items[0]) && !isObject(items[0])) {
      return `Array(${items.length}).fill(${this.write(items[0])})`;
    }
    // An item that may be missing is a list of one or none.
    if (items.includes(undefined) && items.length >= PACKED_FROM) {
      return `${this.#lists(items.map((item) => (item === undefined ? [] : [item])))}.map((list) => list[0])`;
    }
    if (!items.every((item) => isObject(item) && !this.#shared.has(item))) return undefined;
    if (items.every(Array.isArray)) return this.#lists(items);
    return items.every(isRecord) ? this.#rows(items) : undefined;
  }

  /** Lists, as their lengths and then all their items. */
  #lists(lists: readonly (readonly unknown[])[]): string {
    const items = lists.flatMap((one) => [...one]);
    return this.#call("unpackLists", this.#array(lists.map(({ length }) => length)), this.#array(items));
  }

  /** Records, as one array for each key. The column of a getter is made when any row's is first read. */
  #rows(records: readonly Record<string, unknown>[]): string | undefined {
    const keys = [...new Set(records.flatMap(Object.keys))];
    if (keys.length > MOST_COLUMNS) return undefined;
    const columns: string[] = [];
    const members = keys.map((key) => {
      const cells = records.map((record) => (Object.hasOwn(record, key) ? this.#read(record)[key] : undefined));
      const column = this.#array(cells);
      if (records.some((record) => isGetter(record, key))) return getterCode(key, `${this.#defer(column)}[row]`);
      return `${keyCode(key)}: columns[${columns.push(column) - 1}][row]`;
    });
    const makeRow = `(columns, row) => ({ ${members.join(", ")} })`;
    return this.#call("unpackRows", String(records.length), makeRow, list(columns));
  }

  #call(name: "once" | "unpackIntegers" | "unpackLists" | "unpackRows", ...given: string[]): string {
    this.uses.add(name);
    return `${name}(${given.join(", ")})`;
  }
}

const notPlain = (what: string) => new TypeError(`a Program must be plain data, but holds a ${what}`);

/** The arguments of `unpackIntegers`, which explains them. The stride is the one that gives the fewest letters. */
function packIntegers(integers: readonly number[]): [letters: string, stride: string] {
  const packings = [0, 1, 2].map((stride) =>
    integers.map((value, at) => lettersOf((value - ((stride > 0 && integers[at - stride]) || 0)) | 0)).join(""),
  );
  const shortest = packings.reduce((best, letters) => (letters.length < best.length ? letters : best));
  return [`"${shortest}"`, String(packings.indexOf(shortest))];
}

const DIGITS = "abcdefghijklmnopqrstuvwxyz";

function lettersOf(integer: number): string {
  const folded = ((integer << 1) ^ (integer >> 31)) >>> 0;
  let letters = DIGITS[folded % 26];
  for (let higher = Math.floor(folded / 26); higher > 0; higher = Math.floor(higher / 26)) {
    letters = DIGITS[higher % 26].toUpperCase() + letters;
  }
  return letters;
}
