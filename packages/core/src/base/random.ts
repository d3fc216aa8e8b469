/** Gives numbers from 0 up to but not including 1. */
export type Random = () => number;

/** The same numbers for the same seed, on any machine: a Weyl sequence through MurmurHash3's finaliser. */
export function seeded(seed: number): Random {
  let state = mix(mix(seed | 0) + Math.floor(seed / 2 ** 32));
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (mix(state) >>> 0) / 2 ** 32;
  };
}

function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** An index, each as likely as its weight says. Some weight must be above 0. */
export function pick(weights: readonly number[], random: Random): number {
  let left = random() * weights.reduce((sum, weight) => sum + weight, 0);
  for (const [index, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return index;
  }
  return weights.findLastIndex((weight) => weight > 0);
}
