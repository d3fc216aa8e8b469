import type { Automaton } from "./automaton.js";
import type { SyntaxTables } from "./bnf.js";
import type { DisplayNames } from "./display-names.js";
import type { EndGuards } from "./end-guards.js";
import type { GuardTables } from "./guards.js";
import type { Limits } from "./limits.js";
import type { SoftKeywordTables } from "./soft-keywords.js";
import type { TokenInfo } from "./tokens.js";
import type { TreeTables } from "./tree.js";

/**
 * A compiled grammar: all that the runtime knows about it. `createParser` runs one at once, and `cfg generate` writes
 * one out. Its layout is private to one release.
 *
 * It is plain data: objects, arrays, typed arrays, maps and sets, with no functions and no instances of our classes. A
 * part that only errors need may be a getter, so that a parser which meets no error never pays for it.
 */
export interface Program<Tables = unknown> {
  readonly limits: Limits;
  readonly tokens: readonly TokenInfo[];
  readonly automaton: Automaton;
  /** Set if the grammar has guards that are more than filters, or names the caller's code. */
  readonly guards?: GuardTables;
  readonly tree: TreeTables;
  /** Absent without `%name`. */
  readonly displayNames?: DisplayNames;
  /** Absent without `%soft`. */
  readonly soft?: SoftKeywordTables;
  /** What the engine runs. Core never looks inside. */
  readonly engine: Tables;
  /** For recovery and completion. */
  readonly syntax: SyntaxTables;
  /** For `prefix` and `each`. Absent if no guard can stand at the end of a sentence. */
  readonly endGuards?: EndGuards;
}
