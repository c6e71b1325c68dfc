import type { Random } from "#libs/domain/index.ts";
import { choiceCount, type CandidateColumns } from "../mip/candidate-columns.ts";
import { neighbours } from "../mip/neighbourhood-search.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";

/** HiGHS cannot be stopped inside its sub-MIPs, so they must stay short. */
const MAX_CHOICES = 1500;

/**
 * For each node, the shifts that it has in `best` or the other allocations. Where those are too many, only the chains
 * around one node get a choice.
 */
export function recombinationColumns(
  model: Model,
  best: Timing,
  others: readonly Timing[],
  random: Random,
): CandidateColumns[] {
  const { firstNode, rejectionCost } = model.chains;
  const all = [best, ...others];
  const candidates = Array.from(rejectionCost, (_, chain): CandidateColumns => {
    const allocated = all.filter((timing) => timing[firstNode[chain]] !== REJECTED);
    const shifts = Array.from({ length: firstNode[chain + 1] - firstNode[chain] }, (_, place) =>
      [...new Set(allocated.map((timing) => timing[firstNode[chain] + place]))].sort((a, b) => a - b),
    );
    return { chain, shifts, mayReject: allocated.length < all.length };
  });
  if (candidates.reduce((sum, each) => sum + choiceCount(each), 0) <= MAX_CHOICES) return candidates;
  const differing = [...best.keys()].filter((node) => others.some((timing) => timing[node] !== best[node]));
  let choices = 0;
  return neighbours(model, best, differing[Math.floor(random() * differing.length)])
    .map((chain) => candidates[chain])
    .filter((candidate) => (choices += choiceCount(candidate)) <= MAX_CHOICES);
}
