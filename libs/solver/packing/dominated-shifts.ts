import type { CandidateColumns } from "../mip/candidate-columns.ts";
import { constraintsOf, shiftCost } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import type { Row } from "./rows.ts";

/** By node, the shifts from which one step toward the requested time adds load to a row. */
export function blockedShifts({ nodes }: Model, rows: Iterable<Row>): Set<number>[] {
  const blocked = Array.from(nodes.request, () => new Set<number>());
  for (const { shares } of rows) {
    for (const { node, from, to, units } of shares) {
      const [later, earlier] = units > 0 ? [to + 1, from - 1] : [from, to];
      if (later > 0) blocked[node].add(later);
      if (earlier < 0) blocked[node].add(earlier);
    }
  }
  return blocked;
}

/**
 * Some optimum has no request that could step toward its requested time for free. Each then lies at that time, or is
 * blocked, or is held by a link to one that is. Where windows start every quarter of an hour, few shifts are left.
 * This needs links that cost nothing and that the requested times keep; other chains are returned as they are.
 */
export function withoutDominatedShifts(
  model: Model,
  candidate: CandidateColumns,
  blocked: readonly ReadonlySet<number>[],
  kept: Timing,
): CandidateColumns {
  const { nodes } = model;
  const first = model.chains.firstNode[candidate.chain];
  const links = constraintsOf(model, candidate.chain);
  if (links.some(({ lower, upper, stepCost }) => lower > 0 || upper < 0 || stepCost > 0)) return candidate;
  const unreached = candidate.shifts.map((shifts) => new Set(shifts));
  const reached: [node: number, shift: number][] = [];
  const reach = (node: number, shift: number): void => {
    if (unreached[node - first].delete(shift)) reached.push([node, shift]);
  };
  candidate.shifts.forEach((shifts, place) => {
    const node = first + place;
    for (const shift of shifts) {
      const nearer = shift - Math.sign(shift);
      const isOutside = nearer < nodes.earliest[node] || nearer > nodes.latest[node];
      const isDearer = isOutside || shiftCost(nodes, node, nearer) > shiftCost(nodes, node, shift);
      if (shift === 0 || isDearer || blocked[node].has(shift) || shift === kept[node]) reach(node, shift);
    }
  });
  for (const [node, shift] of reached) {
    for (const { from, to, lower, upper } of links) {
      if (node !== from && node !== to) continue;
      const [other, least, most] =
        node === from ? [to, shift + lower, shift + upper] : [from, shift - upper, shift - lower];
      if (least > 0) reach(other, least);
      if (most < 0) reach(other, most);
    }
  }
  return {
    ...candidate,
    shifts: candidate.shifts.map((own, place) => own.filter((shift) => !unreached[place].has(shift))),
  };
}
