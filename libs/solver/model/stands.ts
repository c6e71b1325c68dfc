// A stay is cut at a fixed step, its anchor, so that each end has a term of its own: the arrival takes the steps up to
// the anchor, and the departure those after it. An end that passes the anchor gives steps back, so its load and price
// can be negative. Those of the whole stay never are.
import { dayNumber, measureKey, standSpan, staysOf, STEPS_PER_DAY, unitsOf } from "#libs/domain/index.ts";
import type { StandFamily, Stay } from "#libs/domain/index.ts";
import { chainsOfNodes } from "./chains.ts";
import { stepOf, type TimeRange } from "./network.ts";
import { termOf, type Layout, type TermKind } from "./terms.ts";
import { REJECTED, type Term } from "./types.ts";
import { firstAtLeast } from "./vectors.ts";

const { floor, max, min } = Math;

/** A stay whose unshifted span runs from `first` up to `end`, in steps after the midnight of each of its days. */
interface CountedStay extends TimeRange {
  readonly arrival: number;
  readonly departure: number;
  readonly first: number;
  readonly end: number;
  readonly anchor: number;
  /** Its ends are in different chains, since a stage has dropped their link. */
  readonly isSplit: boolean;
}

function countedStays(stays: readonly Stay[], family: StandFamily, { network, chains, nodes }: Layout): CountedStay[] {
  const { requests } = network.problem;
  const [nodeOf, chainOf] = [new Int32Array(nodes.count), chainsOfNodes(chains)];
  nodes.request.forEach((request, node) => (nodeOf[request] = node));
  return stays.flatMap((stay) => {
    const tested = stay.arrival ?? stay.departure!;
    const [arrival, departure] = [nodeOf[tested], nodeOf[stay.departure ?? tested]];
    const hasTiming = chains.hasTiming[chainOf[arrival]] && chains.hasTiming[chainOf[departure]];
    if (!hasTiming || unitsOf(family.measure, requests[tested]) === 0) return [];
    const [first, end] = standSpan(
      family,
      stay.arrival === undefined ? undefined : stepOf(requests[stay.arrival]),
      stay.departure === undefined ? undefined : stepOf(requests[stay.departure]) + stay.dayOffset * STEPS_PER_DAY,
    );
    const [earliestStep, latestEnd] = [first + nodes.earliest[arrival], end + nodes.latest[departure]];
    // Where the ranges keep the ends apart, an anchor between them makes even a split stay exact.
    const [latestFirst, earliestEnd] = [first + nodes.latest[arrival], end + nodes.earliest[departure]];
    const [low, high] = latestFirst <= earliestEnd ? [latestFirst, earliestEnd] : [earliestStep, latestEnd];
    const anchor = max(low, min(high, floor((first + end) / 2)));
    const isSplit = chainOf[arrival] !== chainOf[departure];
    const range = { days: stay.days, earliestStep, latestStep: max(anchor, latestEnd) - 1, units: 1 };
    return range.earliestStep > range.latestStep ? [] : { ...range, arrival, departure, first, end, anchor, isSplit };
  });
}

/** An end of a split stay gives nothing back, as the other end may not have taken it. */
function heldShift({ anchor, from, to }: Term, shift: number): number {
  return shift === REJECTED ? anchor : max(from, min(to, shift));
}

export const stands: TermKind = {
  layOut(limits, layout) {
    if (limits.stands.length === 0) return;
    const { network, writer, terms } = layout;
    const stays = staysOf(network.problem.requests, network.problem.links, dayNumber(network.problem.firstDate));
    for (const { declared, limits: kept } of limits.stands) {
      const counted = countedStays(stays, declared, layout);
      const key = [measureKey(declared.measure), declared.bufferSteps, declared.unlinkedSteps].join("|");
      const stream = writer.addStream();
      const family = writer.add({ key, lengthSteps: 1, limits: kept }, stream, counted);
      const shared = { kind: "stands", families: [family], firstCell: stream * network.horizon } as const;
      for (const { days, earliestStep, latestStep, ...stay } of counted) {
        const midnights = Int32Array.from(days, (day) => day * STEPS_PER_DAY).filter((midnight) =>
          writer.covers(family, midnight + earliestStep, midnight + latestStep),
        );
        if (midnights.length === 0) continue;
        const addEnd = (node: number, step: number, units: number, bound: "from" | "to"): void => {
          const [steps, anchor] = [midnights.map((midnight) => midnight + step), stay.anchor - step];
          terms[node].push(termOf({ ...shared, units, steps, anchor, ...(stay.isSplit && { [bound]: anchor }) }));
        };
        addEnd(stay.arrival, stay.first, 1, "to");
        addEnd(stay.departure, stay.end, -1, "from");
      }
    }
  },

  addLoads({ grid }, term, shift, share, cellLoad) {
    const { firstCell, units, steps, anchor } = term;
    const held = heldShift(term, shift);
    const load = held < anchor ? share * units : -share * units;
    for (let date = 0; date < steps.length; date++) {
      const end = min(grid.horizon, steps[date] + max(held, anchor));
      for (let step = max(0, steps[date] + min(held, anchor)); step < end; step++) cellLoad[firstCell + step] += load;
    }
  },

  addPrices({ grid }, term, cellPrice, { costs, row, from, to }) {
    const { firstCell, units, steps, anchor } = term;
    const held = heldShift(term, from);
    for (let date = 0; date < steps.length; date++) {
      const end = min(grid.horizon, steps[date] + max(held, anchor));
      let price = 0;
      for (let step = max(0, steps[date] + min(held, anchor)); step < end; step++) price += cellPrice[firstCell + step];
      price *= held < anchor ? units : -units;
      const [first, last] = [max(term.from, -steps[date]), min(term.to, grid.horizon - steps[date]) - 1];
      for (let shift = from, cell = firstCell + steps[date]; shift <= to; shift++) {
        costs[row + shift] += price;
        if (shift >= first && shift <= last) price -= units * cellPrice[cell + shift];
      }
    }
  },

  addChanges(_, term, before, after, sink) {
    const { families, units, steps } = term;
    const [left, joined] = [heldShift(term, before), heldShift(term, after)];
    const [first, end, change] = joined < left ? [joined, left, units] : [left, joined, -units];
    for (let date = 0; date < steps.length; date++) {
      sink.addToStarts(families[0], steps[date] + first, steps[date] + end, change);
    }
  },

  listShares({ windows }, { units, steps, anchor, from, to }, window, reach, visit) {
    const step = windows.startStep[window];
    const [first, last] = [step - max(anchor, reach.to), step - min(anchor, reach.from)];
    for (let date = firstAtLeast(steps, first); steps[date] <= last; date++) {
      const shift = step - steps[date];
      if (shift < anchor && shift >= from) visit(reach.from, shift, units);
      if (shift >= anchor && shift < to) visit(shift + 1, reach.to, -units);
    }
  },
};
