import { Random } from "./random.js";

const WORDS = "amber brook cedar delta ember fjord grove heath inlet juniper knoll lagoon meadow north".split(" ");

/** Joins parts into about `size` characters, and gives one flat string, as reading a file would. */
function fill(size: number, part: (index: number) => string, join: (parts: string[]) => string): string {
  const parts: string[] = [];
  for (let length = 0; length < size; length += parts[parts.length - 1].length) parts.push(part(parts.length));
  return Buffer.from(join(parts)).toString();
}

/** Indented records of strings, numbers and small arrays. */
export function jsonText(size: number): string {
  const random = new Random(1);
  const words = (count: number) => Array.from({ length: count }, () => random.pick(WORDS));
  const record = (id: number) => ({
    id,
    name: words(2).join(" "),
    email: `${words(2).join(".")}@example.org`,
    active: random.below(2) === 0,
    balance: (random.below(2_000_000) - 500_000) / 100,
    note: random.below(4) === 0 ? null : words(3 + random.below(6)).join(random.below(10) === 0 ? '"\n' : " "),
    tags: words(random.below(5)),
    position: { x: random.below(10_000) / 8, y: random.below(10_000) / 8 },
    scores: Array.from({ length: random.below(5) }, () => random.below(1000)),
  });
  const indented = (id: number) => JSON.stringify(record(id), null, 2).replace(/^/gm, "  ");
  return fill(size, indented, (parts) => `[\n${parts.join(",\n")}\n]\n`);
}

/** The shapes of JSON that are timed. A parser that is tuned to one may be slow on another. */
export const JSON_SHAPES = {
  records: jsonText,
  /** Minified outlines, as in GeoJSON: nearly all numbers and brackets. */
  numbers(size: number): string {
    const random = new Random(3);
    const point = () => [random.below(36_000_000) / 1e5 - 180, random.below(18_000_000) / 1e5 - 90].map(rounded);
    const outline = (id: number) => ({ id, coordinates: Array.from({ length: 4 + random.below(60) }, point) });
    return fill(
      size,
      (id) => JSON.stringify(outline(id)),
      (parts) => `[${parts.join(",")}]`,
    );
  },
  /** Minified threads of messages: nested objects with keys that vary, long strings, and text beyond ASCII. */
  messages(size: number): string {
    const random = new Random(4);
    const vocabulary = [...WORDS, ...WORDS, "café", "größer", "日本語", "🌲"];
    const prose = () => Array.from({ length: 3 + random.below(30) }, () => random.pick(vocabulary)).join(" ");
    const message = (depth: number): object => ({
      author: { name: random.pick(WORDS), verified: random.below(5) === 0 },
      text: prose(),
      reactions: Object.fromEntries(
        Array.from({ length: random.below(4) }, () => [random.pick(WORDS), random.below(50)]),
      ),
      replies: Array.from({ length: depth > 0 ? random.below(3) : 0 }, () => message(depth - 1)),
    });
    return fill(
      size,
      () => JSON.stringify(message(4)),
      (parts) => `[${parts.join(",")}]`,
    );
  },
};

export type JsonShape = keyof typeof JSON_SHAPES;

const rounded = (value: number) => Number(value.toFixed(5));

/** A PL/0 program of many small procedures. */
export function pl0Text(size: number): string {
  const random = new Random(7);
  const name = () => random.pick(WORDS);
  const operand = () => random.pick([name(), name(), String(random.below(100))]);
  const expression = () => random.pick([operand(), `${operand()} + ${operand()}`, `(${name()} - 1) * ${operand()}`]);
  const assignment = () => `${name()} := ${expression()}`;
  const statement = () =>
    random.pick([
      assignment(),
      assignment(),
      `if ${name()} < ${expression()} then ${assignment()}`,
      `while odd ${name()} do\n  begin\n    ${assignment()};\n    ! ${expression()}\n  end`,
    ]);
  const body = () => Array.from({ length: 2 + random.below(6) }, statement).join(";\n  ");
  const procedure = (index: number) => `procedure step${index};\nvar ${name()};\nbegin\n  ${body()}\nend;\n\n`;
  return fill(size, procedure, (parts) => `var ${WORDS.join(", ")};\n\n${parts.join("")}call step0.\n`);
}

/** One long sum, whose terms have all four operators, signs and brackets. */
export function arithmeticText(size: number): string {
  const random = new Random(2);
  const number = () => String((1 + random.below(9999)) / random.pick([1, 1, 100]));
  const factor = (depth: number): string =>
    random.pick(["", "", "", "", "-"]) + (depth > 0 && random.below(4) === 0 ? `(${sum(depth - 1)})` : number());
  const term = (depth: number) => factor(depth) + random.pick(["", ` * ${factor(depth)}`, ` / ${number()}`]);
  const sum = (depth: number): string => `${term(depth)} ${random.pick(["+", "-"])} ${term(depth)}`;
  return fill(
    size,
    () => `${sum(3)} +\n`,
    (parts) => `${parts.join("")}0`,
  );
}
