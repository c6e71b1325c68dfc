import type { Tie } from "./types.ts";

/** The steps by which a tie's ends can part before it binds or costs. */
function slackOf({ least, most, stepCost }: Tie): number {
  return stepCost > 0 ? -Infinity : Math.min(-least, most);
}

/**
 * Kruskal's algorithm: joins requests into groups along the tightest ties first, with no group above `mostMembers`
 * but by a flight. Returns the ties that joined two groups, and whether a tie's ends are in the same one.
 */
export function joinTightest(
  requestCount: number,
  ties: readonly Tie[],
  mostMembers: number,
): { joining: Set<Tie>; isInside: (tie: Tie) => boolean } {
  const leader = new Int32Array(requestCount).map((_, request) => request);
  const members = new Int32Array(requestCount).fill(1);
  const groupOf = (request: number): number => {
    for (; leader[request] !== request; request = leader[request]) leader[request] = leader[leader[request]];
    return request;
  };
  const joining = new Set<Tie>();
  for (const tie of ties.toSorted((a, b) => slackOf(a) - slackOf(b) || 0)) {
    const [from, to] = [groupOf(tie.from), groupOf(tie.to)];
    if (from === to || (tie.stepCost === 0 && members[from] + members[to] > mostMembers)) continue;
    leader[to] = from;
    members[from] += members[to];
    joining.add(tie);
  }
  return { joining, isInside: ({ from, to }) => groupOf(from) === groupOf(to) };
}
