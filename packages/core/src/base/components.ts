/** The strongly connected components of a graph, each after all those that it has edges to (Tarjan). @beta */
export function components(edges: readonly (readonly number[])[]): number[][] {
  const found: number[][] = [];
  const done = edges.length + 1;
  /** For a node on `open`, the lowest place there (from 1) that it is known to reach. */
  const low = new Int32Array(edges.length);
  const nextEdge = new Int32Array(edges.length);
  const open: number[] = [];
  for (let root = 0; root < edges.length; root++) {
    if (low[root] !== 0) continue;
    low[root] = open.push(root);
    const path = [root];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (nextEdge[node] < edges[node].length) {
        const target = edges[node][nextEdge[node]];
        if (low[target] === 0) {
          low[target] = open.push(target);
          path.push(target);
        } else {
          low[node] = Math.min(low[node], low[target]);
          nextEdge[node]++;
        }
        continue;
      }
      path.pop();
      if (open[low[node] - 1] !== node) continue;
      const component = open.splice(low[node] - 1);
      for (const member of component) low[member] = done;
      found.push(component);
    }
  }
  return found;
}
