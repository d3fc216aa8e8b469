/**
 * What a JavaScript predicate threw, in a form that can be posted. Posting an error keeps only its message, stack and
 * built-in class, so its name and its own properties, such as `code`, travel beside it.
 */
export interface Thrown {
  readonly value: unknown;
  readonly properties: readonly (readonly [key: string, enumerable: boolean, value: Thrown])[];
}

/** Causes of causes are followed so far. They may form a cycle. */
const DEEPEST = 4;

function isPostable(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}

export function packThrown(value: unknown, depth = 0): Thrown {
  if (!(value instanceof Error) && isPostable(value)) return { value, properties: [] };
  if (typeof value !== "object" || value === null || depth === DEEPEST) return { value: undefined, properties: [] };
  const keys = new Set([...(value instanceof Error ? ["name", "message"] : []), ...Object.getOwnPropertyNames(value)]);
  const enumerable = Object.keys(value);
  const properties = Array.from(
    keys,
    (key) => [key, enumerable.includes(key), packThrown(Reflect.get(value, key), depth + 1)] as const,
  );
  if (!(value instanceof Error)) return { value: {}, properties };
  const kinds = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
  return { value: new (kinds.find((kind) => value instanceof kind) ?? Error)(), properties };
}

export function unpackThrown({ value, properties }: Thrown): unknown {
  for (const [key, enumerable, part] of properties) {
    Object.defineProperty(value, key, { value: unpackThrown(part), enumerable, writable: true, configurable: true });
  }
  return value;
}
