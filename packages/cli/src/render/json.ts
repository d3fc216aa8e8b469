import { printable } from "@cfg/core/internal/compile";

const PLAIN = /^[ !#-[\]-~]*$/;

/** A JSON string that is safe on a terminal. */
export const jsonString = (text: string): string => (PLAIN.test(text) ? `"${text}"` : printable(JSON.stringify(text)));

/** Plain data as the lines of a JSON document that is safe on a terminal. A list of simple values takes one line. */
export function* jsonLines(value: unknown, indent = "", before = "", after = ""): Iterable<string> {
  const isSimple = (item: unknown) => typeof item !== "object" || item === null;
  const list = Array.isArray(value);
  if (isSimple(value) || (list && value.every(isSimple))) {
    const text = list ? `[${value.map((item) => JSON.stringify(item)).join(", ")}]` : JSON.stringify(value);
    yield printable(indent + before + text + after);
    return;
  }
  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
  yield printable(indent + before + (list ? "[" : "{"));
  for (const [index, [key, item]] of entries.entries()) {
    yield* jsonLines(
      item,
      `${indent}  `,
      list ? "" : `${JSON.stringify(key)}: `,
      index < entries.length - 1 ? "," : "",
    );
  }
  yield indent + (list ? "]" : "}") + after;
}
