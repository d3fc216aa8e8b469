/** The key under which a value offers what stands for it in a comparison. */
export const COMPARED_AS = Symbol();

type Pair = readonly [unknown, unknown];

/**
 * Whether two immutable states are equal. Arrays, plain objects, maps and sets are compared by their contents, in
 * order. Any other object may have private parts, and equals only itself.
 */
export function sameState(first: unknown, second: unknown): boolean {
  /** By object, the one that it is being compared with. This ends cycles. */
  const partners = new Map<object, object>();
  const pending: Pair[] = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (Object.is(a, b)) continue;
    if (!isObject(a) || !isObject(b) || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
    if (partners.get(a) === b) continue;
    if (partners.has(a)) return false;
    partners.set(a, b);
    const [ours, theirs] = [contentsOf(a), contentsOf(b)];
    if (!ours || ours.length !== theirs?.length) return false;
    for (let at = 0; at < ours.length; at++) if (!Object.is(ours[at], theirs[at])) pending.push([ours[at], theirs[at]]);
  }
  return true;
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

function contentsOf(value: object): readonly unknown[] | undefined {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) return value as unknown[];
  if (prototype === Set.prototype || prototype === Map.prototype) return [...(value as Iterable<unknown>)];
  if (prototype !== Object.prototype && prototype !== null) return undefined;
  const standIn = Reflect.get(value, COMPARED_AS);
  if (standIn) return standIn;
  const contents: unknown[] = [];
  for (const key of Reflect.ownKeys(value)) contents.push(key, Reflect.get(value, key));
  return contents;
}
