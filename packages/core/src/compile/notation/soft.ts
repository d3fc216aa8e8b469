import type { Atom, SoftKeywords } from "./grammar.js";

/** All that a `%soft` lets stand in for its token. */
export const softAtoms = ({ keywords, tokens = [] }: SoftKeywords): Atom[] => [...keywords, ...tokens];
