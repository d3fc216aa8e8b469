import type { Code } from "./link.js";
import { list, literal } from "./source.js";

/**
 * An array of integers is packed from this length on, and an array of lists or records is written by columns. A
 * JavaScript engine passes over a string many times faster than over the same numbers written out.
 */
const LONG = 24;
const MANY = 8;
const TYPED_ARRAYS = [Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float64Array];

/**
 * Declares a constant that equals some plain data: primitives, records, arrays, typed arrays, maps and sets, with no
 * cycle. What is one object in the data is one object in the copy, short arrays of integers aside. The value of a getter
 * is made when it is first read.
 */
export function dataCode(name: string, data: unknown): Code {
  const writer = new DataWriter(data);
  const value = writer.write(data);
  return { text: [...writer.thunks, `const ${name} = ${value};`].join("\n"), uses: [...writer.uses] };
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
const isInteger = (value: unknown): value is number => typeof value === "number" && Object.is(value | 0, value);
const isShortList = (value: object) => Array.isArray(value) && value.length < LONG && value.every(isInteger);
const isRecord = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
const isGetter = (record: object, key: string) => Object.getOwnPropertyDescriptor(record, key)?.get !== undefined;

/** In an object literal, a bare `__proto__` would set the prototype. */
const keyCode = (key: string) => (/^[a-z]\w*$/i.test(key) ? key : `[${literal(key)}]`);

class DataWriter {
  /** Declarations of functions, each of which makes a shared or lazy object on its first call. */
  readonly thunks: string[] = [];
  readonly uses = new Set<Code["uses"][number]>();
  /** The objects that are reached twice or through a getter, and the name of each one's thunk once it is written. */
  readonly #deferred = new Map<object, string | undefined>();
  readonly #snapshots = new Map<object, Record<string, unknown>>();

  constructor(data: unknown) {
    const reached = new Set<object>();
    const reach = (value: unknown, lazily = false) => {
      if (!isObject(value)) return;
      if (lazily || (reached.has(value) && !isShortList(value))) this.#deferred.set(value, undefined);
      reached.add(value);
    };
    reach(data);
    for (const value of reached) {
      if (isRecord(value)) {
        const record = this.#read(value);
        for (const key of Object.keys(record)) reach(record[key], isGetter(value, key));
      } else if (value instanceof Map) for (const entry of value) for (const part of entry) reach(part);
      else if (Array.isArray(value) || value instanceof Set) for (const item of value) reach(item);
    }
  }

  write(value: unknown): string {
    if (typeof value === "string") return literal(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function" || typeof value === "symbol") throw notPlain(typeof value);
    if (!isObject(value)) return String(value);
    if (!this.#deferred.has(value)) return this.#object(value);
    let thunk = this.#deferred.get(value);
    if (thunk === undefined) {
      const code = this.#object(value);
      thunk = `data${this.thunks.length}`;
      this.#deferred.set(value, thunk);
      this.thunks.push(`const ${thunk} = ${this.#call("once", `() => (${code})`)};`);
    }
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
      return isGetter(record, key) ? `get ${keyCode(key)}() { return ${code}; }` : `${keyCode(key)}: ${code}`;
    });
    return `{ ${members.join(", ")} }`;
  }

  #array(items: readonly unknown[]): string {
    if (items.length >= LONG && items.every(isInteger)) return this.#call("unpackIntegers", ...packIntegers(items));
    const byColumns = items.length >= MANY && items.every((item) => isObject(item) && !this.#deferred.has(item));
    return (byColumns && (this.#lists(items) ?? this.#rows(items))) || list(items.map((item) => this.write(item)));
  }

  /** Lists of integers, as their lengths and then all their items. */
  #lists(items: readonly unknown[]): string | undefined {
    if (!items.every((item): item is number[] => Array.isArray(item) && item.every(isInteger))) return undefined;
    return this.#call("unpackLists", this.#array(items.map(({ length }) => length)), this.#array(items.flat()));
  }

  /** Records with the same keys, as one array for each key. */
  #rows(items: readonly unknown[]): string | undefined {
    if (!items.every(isRecord)) return undefined;
    const keys = Object.keys(items[0]);
    const fits = (item: object) =>
      Object.keys(item).length === keys.length && keys.every((key) => key in item && !isGetter(item, key));
    if (keys.length === 0 || !items.every(fits)) return undefined;
    const cells = keys.map((_, at) => `cell${at}`);
    const row = keys.map((key, at) => `${keyCode(key)}: ${cells[at]}`);
    const columns = keys.map((key) => this.#array(items.map((item) => item[key])));
    return this.#call("zipColumns", `(${cells.join(", ")}) => ({ ${row.join(", ")} })`, list(columns));
  }

  #call(name: "once" | "unpackIntegers" | "unpackLists" | "zipColumns", ...given: string[]): string {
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
