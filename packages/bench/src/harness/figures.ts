export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The power of the size by which the time grows between two measurements. */
export const exponent = (sizes: readonly [number, number], times: readonly [number, number]): number =>
  Math.log(times[1] / times[0]) / Math.log(sizes[1] / sizes[0]);

/** Two significant digits below 10, and whole numbers above. */
export const figure = (value: number): string =>
  value < 9.95 ? value.toPrecision(2) : Math.round(value).toLocaleString("en-US");

export const whole = (value: number): string => value.toLocaleString("en-US");

export const duration = (ms: number): string => (ms < 999.5 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);

export function bytes(count: number): string {
  if (count < 1000) return `${Math.round(count)} B`;
  return count < 1e6 ? `${figure(count / 1e3)} KB` : `${figure(count / 1e6)} MB`;
}

/** In MB/s. */
export const speed = (timing?: { size: number; time: number }): string =>
  timing ? figure(timing.size / timing.time / 1000) : "";

/** A median time, and the least and the most that any process measured. */
interface Spread {
  readonly size: number;
  readonly time: number;
  readonly timeRange: readonly [number, number];
}

/** In MB/s, with the range over the processes if there were several: `68 (61–70)`. */
export function speedWithRange(timing?: Spread): string {
  if (!timing) return "";
  const [fastest, slowest] = timing.timeRange.map((time) => speed({ size: timing.size, time }));
  return timing.timeRange[0] === timing.timeRange[1] ? fastest : `${speed(timing)} (${slowest}–${fastest})`;
}

/** The same for a duration: `31 ms (29–40)`. */
export function durationWithRange(timing?: Spread): string {
  if (!timing) return "";
  const [least, most] = timing.timeRange.map((time) => figure(timing.time < 999.5 ? time : time / 1000));
  return duration(timing.time) + (timing.timeRange[0] === timing.timeRange[1] ? "" : ` (${least}–${most})`);
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [head, head.map((_, at) => (at === 0 ? "---" : "---:")), ...rows].map(line).join("\n");
}

/** A goal, what was measured, and the verdict. */
export type Target = readonly [what: string, goal: string, measured: string, verdict: string];

const times = (value: number) => `${value < 99.5 ? value.toFixed(value < 2 ? 2 : 1) : figure(value)}×`;
const verdict = (met: boolean) => (met ? "met" : "**missed**");

export const atLeast = (what: string, goal: number, value: number): Target => [
  what,
  `≥ ${goal}×`,
  times(value),
  verdict(value >= goal),
];

export const atMost = (what: string, goal: number, value: number, show?: (value: number) => string): Target => [
  what,
  `≤ ${show?.(goal) ?? `${goal}×`}`,
  (show ?? times)(value),
  verdict(value <= goal),
];

/** A table for the benchmark's own output. It is never written into the docs. */
export const targets = (...rows: Target[]): string => table(["Target", "Goal", "Measured", ""], rows);

export const isTargets = (block: string): boolean => block.startsWith(targets());
