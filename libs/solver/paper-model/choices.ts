import type { Rules } from "#libs/domain/index.ts";
import { buildChains } from "../model/chains.ts";
import type { Network } from "../model/network.ts";
import { requestTerms } from "../model/shift-domains.ts";

/** What one request may be given, and what each outcome costs. */
export interface Choices {
  readonly shifts: readonly { readonly steps: number; readonly cost: number }[];
  /** Infinity for a request that is pinned to a time. */
  readonly rejectionCost: number;
}

/** By request. Only shifts that no optimum needs are left out: those that cost more than rejecting the whole chain. */
export function listChoices(network: Network, defaultRejectionCost: number, rules: Rules): Choices[] {
  const terms = requestTerms(network, defaultRejectionCost, rules);
  const { nodes } = buildChains(terms, network.ties);
  const choices = new Array<Choices>(terms.length);
  nodes.request.forEach((request, node) => {
    const { holeAfter, holeBefore, stepCost, publishedShift, moveCost, rejectionCost } = terms[request];
    const shifts = [];
    for (let steps = nodes.earliest[node]; steps <= nodes.latest[node]; steps++) {
      if (steps > holeAfter && steps < holeBefore) continue;
      shifts.push({ steps, cost: stepCost * Math.abs(steps) + (steps === publishedShift ? 0 : moveCost) });
    }
    choices[request] = { shifts, rejectionCost };
  });
  return choices;
}
