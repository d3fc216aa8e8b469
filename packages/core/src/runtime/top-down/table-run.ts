/** How a table ran on some tokens. @beta */
export interface TableRun {
  readonly accepted: boolean;
  /** The tokens that it passed. */
  readonly position: number;
}
