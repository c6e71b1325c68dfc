import { Enumeration } from "../relaxation/chain-branch-and-bound.ts";
import { Timetable } from "../relaxation/chain-subproblem.ts";
import { chainCost, copyChain } from "../model/costs.ts";
import { mendTies } from "./satisfy-constraints.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";

/** A timing that keeps every rule but capacity: `preferred` where it does, and elsewhere one near it, or the cheapest. */
export function startingTiming(model: Model, preferred: Timing, fallback: Timing): Timing {
  const { chains } = model;
  const timing = preferred.slice();
  const table = new Timetable(model);
  const enumeration = new Enumeration(table);
  const free = new Float64Array(model.grid.cellCount);
  for (let chain = 0; chain < chains.count; chain++) {
    const shifts = timing.subarray(chains.firstNode[chain], chains.firstNode[chain + 1]);
    if (shifts.includes(REJECTED)) shifts.fill(REJECTED);
    if (chainCost(model, chain, timing) < Infinity) continue;
    mendTies(model, chain, timing);
    if (chainCost(model, chain, timing) < Infinity) continue;
    table.lookEverywhere(chain, Infinity);
    table.fill(chain, free);
    // The search through a chain with cycles can give up.
    if (enumeration.cheapest(chain, timing) === Infinity) copyChain(model, chain, fallback, timing);
  }
  return timing;
}
