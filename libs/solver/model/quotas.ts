// Each sum of a quota is a window of one cell, whose start is the sum's number. A term is what a node adds to some
// sums, over all of its dates, at the shifts from `from` to `to`.
import { addToGroup, STEPS_PER_DAY, unitsOf, type Quota } from "#libs/domain/index.ts";
import { stepOf } from "./network.ts";
import { termOf, type Layout, type TermKind } from "./terms.ts";
import type { Term } from "./types.ts";

const { max, min } = Math;

interface Share extends Pick<Term, "from" | "to" | "units"> {
  readonly sum: number;
  readonly dateCount: number;
}

/** Dates that are in the same sum at the same shifts make one share. */
function sharesOf({ bands }: Quota, node: number, { network, nodes }: Layout): Share[] {
  const request = network.problem.requests[nodes.request[node]];
  const shares = new Map<string, Share>();
  for (const { measure, sumAt } of bands) {
    const units = unitsOf(measure, request);
    for (const day of units > 0 ? network.days[nodes.request[node]] : []) {
      const step = day * STEPS_PER_DAY + stepOf(request);
      for (let from = nodes.earliest[node], to = from; from <= nodes.latest[node]; from = ++to) {
        const sum = sumAt[step + from];
        while (to < nodes.latest[node] && sumAt[step + to + 1] === sum) to++;
        if (sum < 0) continue;
        const key = `${sum} ${from} ${to}`;
        const known = shares.get(key) ?? { units: 0, dateCount: 0 };
        shares.set(key, { sum, from, to, units: known.units + units, dateCount: known.dateCount + 1 });
      }
    }
  }
  return [...shares.values()];
}

function holds({ from, to }: Term, shift: number): boolean {
  return shift >= from && shift <= to;
}

export const quotas: TermKind = {
  layOut(limits, layout) {
    const { network, nodes, writer, terms } = layout;
    for (const { declared, limits: kept } of limits.quotas) {
      const byNode = Array.from(nodes.request, (_, node) => sharesOf(declared, node, layout));
      const all = byNode.flat();
      const [maxLoad, meanOf] = [
        kept.map(() => 0),
        (field: "units" | "dateCount"): number => all.reduce((total, share) => total + share[field], 0) / all.length,
      ];
      for (const { sum, units } of all) maxLoad[sum] += units;
      const binding = kept.map((limit, sum) => (maxLoad[sum] > limit ? limit : Infinity));
      const stream = writer.addStream();
      const family = writer.addSums(`quota ${declared.name}`, binding, stream, meanOf("units"), meanOf("dateCount"));
      byNode.forEach((shares, node) => {
        const alike = new Map<string, Share[]>();
        for (const share of shares.filter(({ sum }) => binding[sum] < Infinity)) {
          const key = `${share.from} ${share.to} ${share.units}`;
          addToGroup(alike, key, share);
        }
        for (const group of alike.values()) {
          const steps = Int32Array.from(group, ({ sum }) => sum);
          const firstCell = stream * network.horizon;
          terms[node].push(termOf({ ...group[0], kind: "quotas", families: [family], firstCell, steps }));
        }
      });
    }
  },

  addLoads(_, term, shift, share, cellLoad) {
    if (holds(term, shift)) for (const sum of term.steps) cellLoad[term.firstCell + sum] += share * term.units;
  },

  addPrices(_, { firstCell, units, steps, from, to }, cellPrice, out) {
    const last = min(to, out.to);
    let shift = max(from, out.from);
    if (shift > last) return;
    let price = 0;
    for (let place = 0; place < steps.length; place++) price += units * cellPrice[firstCell + steps[place]];
    for (; shift <= last; shift++) out.costs[out.row + shift] += price;
  },

  addChanges(_, term, before, after, sink) {
    const change = term.units * (Number(holds(term, after)) - Number(holds(term, before)));
    if (change !== 0) for (const sum of term.steps) sink.addToStarts(term.families[0], sum, sum + 1, change);
  },

  listShares({ windows }, { units, steps, from, to }, window, _, visit) {
    if (steps.includes(windows.startStep[window])) visit(from, to, units);
  },

  forbidOverloads({ families, windows }, { families: [family], units, steps, from, to }, load, out) {
    const { windowAt } = families[family];
    if (steps.every((sum) => load[windowAt[sum]] + units <= windows.limit[windowAt[sum]])) return;
    for (let shift = max(from, out.from); shift <= min(to, out.to); shift++) out.costs[out.row + shift] = Infinity;
  },
};
