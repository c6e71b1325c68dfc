import type { Rules } from "#libs/domain/index.ts";
import { buildChains } from "../model/chains.ts";
import { shiftCost } from "../model/costs.ts";
import type { Network } from "../model/network.ts";
import { shiftDomains } from "../model/shift-domains.ts";

/** What one request may be given, and what each outcome costs. */
export interface Choices {
  readonly shifts: readonly { readonly steps: number; readonly cost: number }[];
  /** Infinity for a request that is pinned to a time. */
  readonly rejectionCost: number;
}

/** By request. Only shifts that no optimum needs are left out: those that cost more than rejecting the whole chain. */
export function listChoices(network: Network, defaultRejectionCost: number, rules: Rules): Choices[] {
  const domains = shiftDomains(network, defaultRejectionCost, rules);
  const { nodes } = buildChains(domains, network.constraints);
  const choices = new Array<Choices>(domains.length);
  nodes.request.forEach((request, node) => {
    const shifts = [];
    for (let steps = nodes.earliest[node]; steps <= nodes.latest[node]; steps++) {
      const cost = shiftCost(nodes, node, steps);
      if (cost < Infinity) shifts.push({ steps, cost });
    }
    choices[request] = { shifts, rejectionCost: domains[request].rejectionCost };
  });
  return choices;
}
