import type { Random } from "../../base/random.js";
import { tiersOf } from "../../compile/lexer/examples.js";
import type { Term } from "../../compile/lexer/term.js";

/** A random, readable match of a term; if `random` always gives 0, a short one. Repetitions get rarer as they nest. */
export function randomText(term: Term, random: Random, captures = new Map<number, string>(), depth = 1): string {
  switch (term.kind) {
    case "set": {
      const tiers = tiersOf(term.set);
      const plain = tiers.slice(0, 4).filter((tier) => tier.length > 0);
      const tier = plain[Math.floor(random() ** 4 * plain.length)] ?? tiers.find((part) => part.length > 0);
      if (!tier) return "";
      const range = 2 * Math.floor((random() * tier.length) / 2);
      return String.fromCodePoint(tier[range] + Math.floor(random() * (tier[range + 1] - tier[range])));
    }
    case "sequence":
      return term.parts.map((part) => randomText(part, random, captures, depth)).join("");
    case "choice": {
      // Inside a repetition the first choice is as a rule the plain character, and the others are escapes.
      const lean = depth > 1 && term.parts[0].kind === "set" && random() < 0.8;
      return randomText(term.parts[lean ? 0 : Math.floor(random() * term.parts.length)], random, captures, depth);
    }
    case "repeat": {
      const spare = Math.min(term.max - term.min, depth > 3 ? 0 : Math.floor(4 / depth));
      const rounds = term.min + Math.floor(random() * (spare + 1));
      const inner = term.max > 1 ? depth + 1 : depth;
      return Array.from({ length: rounds }, () => randomText(term.body, random, captures, inner)).join("");
    }
    case "capture": {
      const text = randomText(term.body, random, captures, depth);
      captures.set(term.group, text);
      return text;
    }
    case "assertion":
      return "";
    case "reference":
      return captures.get(term.group) ?? "";
  }
}
