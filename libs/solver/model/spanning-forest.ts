import type { DifferenceConstraint } from "./types.ts";

/** The steps by which an edge's ends can part before it binds or costs. */
function slackOf({ lower, upper, stepCost, isSameTime }: DifferenceConstraint): number {
  return stepCost > 0 || isSameTime ? -Infinity : Math.min(-lower, upper);
}

/**
 * Kruskal's algorithm, with the tightest edges first. No tree grows above `maxTreeSize` but by a flight, whose
 * two ends are never parted, nor are its series that keep one time.
 */
export function spanningForest(
  requestCount: number,
  constraints: readonly DifferenceConstraint[],
  maxTreeSize: number,
): { edges: Set<DifferenceConstraint>; isInOneTree: (edge: DifferenceConstraint) => boolean } {
  const parent = new Int32Array(requestCount).map((_, request) => request);
  const sizes = new Int32Array(requestCount).fill(1);
  const rootOf = (request: number): number => {
    for (; parent[request] !== request; request = parent[request]) parent[request] = parent[parent[request]];
    return request;
  };
  const edges = new Set<DifferenceConstraint>();
  for (const edge of constraints.toSorted((a, b) => slackOf(a) - slackOf(b) || 0)) {
    const [from, to] = [rootOf(edge.from), rootOf(edge.to)];
    if (from === to || (slackOf(edge) > -Infinity && sizes[from] + sizes[to] > maxTreeSize)) continue;
    parent[to] = from;
    sizes[from] += sizes[to];
    edges.add(edge);
  }
  return { edges, isInOneTree: ({ from, to }) => rootOf(from) === rootOf(to) };
}
