import type { Production } from "../program/bnf.js";

/** Tokens in classes that some filters cannot tell apart. Class 0, which may be empty, is named by none of them. @beta */
export class TokenClasses {
  /** By token: its class. */
  readonly of: Int32Array;
  /** By class: its tokens. */
  readonly members: number[][] = [[]];

  constructor(tokenCount: number, productions: readonly Pick<Production, "notBefore">[]) {
    const filters = new Map(productions.map(({ notBefore }) => [notBefore.join(), notBefore]));
    const signatures = new Array<string>(tokenCount).fill("");
    for (const [index, tokens] of [...filters.values()].entries()) {
      for (const token of tokens) signatures[token] += `${index},`;
    }
    const classes = new Map([["", 0]]);
    this.of = Int32Array.from(signatures, (signature, token) => {
      const found = classes.get(signature) ?? this.members.push([]) - 1;
      classes.set(signature, found);
      this.members[found].push(token);
      return found;
    });
  }

  /** Whether a production may end just before the tokens of a class. */
  allows(production: Production, tokenClass: number): boolean {
    return tokenClass === 0 || !production.notBefore.includes(this.members[tokenClass][0]);
  }
}
