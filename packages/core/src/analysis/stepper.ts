/** Reads one token at a time, for errors, completion and recovery. What it has read always starts a sentence. @beta */
export interface Stepper {
  /** Takes the token if a sentence can continue with it; if not, stays as it was. `END` is only tested, never taken. */
  feed(token: number): boolean;
  /** Exactly the tokens for which `feed` would hold, in any order. */
  expected(): number[];
  /** An independent copy, in constant time. */
  fork(): Stepper;
  /** A short run of tokens, without `END`, that makes a sentence of what has been read. */
  finish(): number[];
}
