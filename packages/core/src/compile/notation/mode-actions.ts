import type { ModeEntry } from "./grammar.js";

/** One change to the stack of modes. */
export type ModeAction = NonNullable<ModeEntry["action"]>;

/** All the changes that a token makes, in order. */
export const actionsOf = ({ action, laterActions = [] }: ModeEntry): ModeAction[] =>
  action ? [action, ...laterActions] : [];
