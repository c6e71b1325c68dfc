// Windows that count seats, passengers or noise, or only some of the movements. A term is a node's operations.
import { addToGroup, isRunway, measureKey, STEP_MINUTES, unitsOf } from "#libs/domain/index.ts";
import { stepOf, timeRange, type TimeRange } from "./network.ts";
import type { StageLimits } from "./stage-limits.ts";
import { termOf, type Layout, type ShiftRange, type TermKind } from "./terms.ts";
import { REJECTED, type Windows } from "./types.ts";
import { firstAtLeast } from "./vectors.ts";

const { max, min } = Math;

/** Families that count alike share a stream, so a node pays for them all at once. */
function layOutStream(alike: StageLimits["windows"], { network, nodes, writer, terms }: Layout): void {
  const { requests } = network.problem;
  const counted: (TimeRange & { node: number })[] = [];
  nodes.request.forEach((request, node) => {
    const units = unitsOf(alike[0].declared.measure, requests[request]);
    if (units <= 0 || nodes.earliest[node] > nodes.latest[node]) return;
    const { days, earliestStep, latestStep } = timeRange(network, request, nodes.earliest[node], nodes.latest[node]);
    counted.push({ days, earliestStep, latestStep, units, node });
  });
  const stream = writer.addStream();
  const families = alike.map(({ declared, limits }) => {
    const lengthSteps = declared.windowMinutes / STEP_MINUTES;
    return writer.add({ key: `${measureKey(declared.measure)}|${lengthSteps}`, lengthSteps, limits }, stream, counted);
  });
  for (const range of counted) {
    const { node, units } = range;
    const steps = new Int32Array(writer.coveredSteps(families, range, stepOf(requests[nodes.request[node]])));
    if (steps.length === 0) continue;
    terms[node].push(termOf({ kind: "weightedWindows", families, firstCell: stream * network.horizon, units, steps }));
  }
}

/** Lists the shifts at which each of a node's operations is in a window. */
export function listOperations(
  { startStep, lengthSteps }: Windows,
  window: number,
  steps: Int32Array,
  reach: ShiftRange,
  visit: (from: number, to: number) => void,
): void {
  const [first, last] = [startStep[window], startStep[window] + lengthSteps[window] - 1];
  for (let date = firstAtLeast(steps, first - reach.to); steps[date] <= last - reach.from; date++) {
    visit(first - steps[date], last - steps[date]);
  }
}

export const weightedWindows: TermKind = {
  layOut({ windows }, layout) {
    const streams = new Map<string, StageLimits["windows"][number][]>();
    for (const family of windows.filter(({ declared }) => !isRunway(declared.measure))) {
      const key = measureKey({ ...family.declared.measure, enforce: "hard" });
      addToGroup(streams, key, family);
    }
    for (const alike of streams.values()) layOutStream(alike, layout);
  },

  addLoads(_, { firstCell, units, steps }, shift, share, cellLoad) {
    for (let date = 0; date < steps.length; date++) cellLoad[firstCell + steps[date] + shift] += share * units;
  },

  addPrices(_, { firstCell, units, steps }, cellPrice, { costs, row, from, to }) {
    for (let date = 0; date < steps.length; date++) {
      const cell = firstCell + steps[date];
      for (let shift = from; shift <= to; shift++) costs[row + shift] += units * cellPrice[cell + shift];
    }
  },

  addChanges({ grid }, { families, units, steps }, before, after, sink) {
    for (const family of families) {
      const length = grid.familyLength[family];
      // Windows that hold both positions do not change.
      const moved = before === REJECTED || after === REJECTED ? length : min(length, Math.abs(after - before));
      const left = before + 1 - (after > before ? length : moved);
      const joined = after + 1 - (after > before ? moved : length);
      for (let date = 0; date < steps.length; date++) {
        const step = steps[date];
        if (before !== REJECTED) sink.addToStarts(family, step + left, step + left + moved, -units);
        if (after !== REJECTED) sink.addToStarts(family, step + joined, step + joined + moved, units);
      }
    }
  },

  listShares({ windows }, { units, steps }, window, reach, visit) {
    listOperations(windows, window, steps, reach, (from, to) => visit(from, to, units));
  },

  forbidOverloads({ grid, windows }, { families, units, steps }, load, { costs, row, from, to }) {
    for (const family of families) {
      const [base, length] = [family * (grid.horizon + 1), grid.familyLength[family]];
      for (const step of steps) {
        const end = grid.windowFrom[base + step + to + 1];
        for (let window = grid.windowFrom[base + max(0, step + from - length + 1)]; window < end; window++) {
          if (load[window] + units <= windows.limit[window]) continue;
          const first = windows.startStep[window] - step;
          for (let shift = max(from, first); shift <= min(to, first + length - 1); shift++)
            costs[row + shift] = Infinity;
        }
      }
    }
  },
};
