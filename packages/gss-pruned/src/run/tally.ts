/** What one parse did to the stack: the fields of `GssPrunedStats` that the graph itself cannot tell. */
export class Tally {
  nodes = 0;
  edges = 0;
  pruned = 0;
  largestParentSet = 0;
  /** No group was left with more than one member. */
  separate = true;

  /** Counts nodes that have so many parents each. */
  addNodes(count: number, parents: number): void {
    this.nodes += count;
    this.edges += count * parents;
    if (parents > this.largestParentSet && count > 0) this.largestParentSet = parents;
  }
}
