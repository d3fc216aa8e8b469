/**
 * An array literal would do, but V8 watches what becomes of the arrays from each literal. Here they are the inputs of all
 * rules at once, of which some are dropped and some kept, and some hold numbers. V8 would keep changing its mind about
 * how to allocate them, and compile the whole parser again each time. It watches no rest parameter.
 */
const arrayOf = (...items: unknown[]) => items;

/** `values.slice(from, to)`, but several times faster for the short arrays that most actions get. */
export function sliceOf(values: readonly unknown[], from: number, to: number): unknown[] {
  if (to === from + 1) return arrayOf(values[from]);
  if (to === from + 2) return arrayOf(values[from], values[from + 1]);
  return to === from + 3 ? arrayOf(values[from], values[from + 1], values[from + 2]) : values.slice(from, to);
}
