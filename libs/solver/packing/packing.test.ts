import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { DEFAULT_WEIGHTS, seededRandom, type Problem } from "#libs/domain/index.ts";
import { capacity, departure, problemOf } from "#libs/evaluation/testing/builders.ts";
import { seeds } from "#libs/evaluation/testing/tiny-cases.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { emptyResult, Incumbent } from "../heuristics/incumbent.ts";
import { highsRuntime } from "../mip/highs.ts";
import { compile } from "../model/compile.ts";
import { loadsOf } from "../model/loads.ts";
import { readNetwork } from "../model/network.ts";
import { shiftDomains } from "../model/shift-domains.ts";
import { declaredLimits } from "../model/stage-limits.ts";
import { allRejected, rejectChain } from "../model/timing.ts";
import type { Model } from "../model/types.ts";
import { paperModel } from "../paper-model/index.ts";
import { ChainSubproblem } from "../relaxation/chain-subproblem.ts";
import { asFractional } from "../relaxation/fractional-solution.ts";
import { initialMultipliers } from "../relaxation/multipliers.ts";
import { solve } from "../solve.ts";
import { tinyLimitsCase } from "../testing/limit-cases.ts";
import { generateDeclaration } from "../testing/whole-declaration.ts";
import { Clock, TimeBudget } from "../time-budget.ts";
import { CuttingPlanes } from "./cutting-planes.ts";
import { knapsackCut } from "./knapsack-cuts.ts";
import { linearise } from "./linearised.ts";
import { PenaltySearch } from "./penalty-search.ts";
import { RowPool } from "./row-pool.ts";
import { loadOf, rowOf, type Row } from "./rows.ts";
import { searchBySimplex } from "./simplex-search.ts";

const CASES = Number(process.env.SLOTWRIGHT_PROPERTY_CASES ?? 25);
/** Without presolve, whose faults the solver's own MIPs could share. */
const ORACLE_OPTIONS = { mip_rel_gap: 0, presolve: "off", output_flag: false } as const;

function modelOf(problem: Problem): Model {
  const network = readNetwork(problem, 5);
  return compile(network, shiftDomains(network, 30, {}), declaredLimits(problem), []);
}

test.each(seeds(CASES))("a window's row has the window's load at any shifts, case %i", (seed) => {
  const [model, random] = [modelOf(tinyLimitsCase(seed)), seededRandom(seed)];
  const { earliest, latest } = model.nodes;
  const timing = earliest.map((first, node) => first + Math.floor(random() * (latest[node] - first + 1)));
  model.chains.hasTiming.forEach((has, chain) => (has && random() < 0.8) || rejectChain(model, chain, timing));
  const loads = loadsOf(model, timing);
  expect(loads.map((_, window) => loadOf(rowOf(model, window), timing) + 0)).toEqual(loads.map((load) => load + 0));
});

test("the penalty search never prices an empty range of shifts, though a departure gives a stand back", async () => {
  const solveFilled = ChainSubproblem.prototype.solveFilled;
  const spy = jest.spyOn(ChainSubproblem.prototype, "solveFilled").mockImplementation(function (chain) {
    const { firstNode } = this.model.chains;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      if (this.from[node] > this.to[node]) throw new Error(`Node ${node} has no shift.`);
    }
    return solveFilled.call(this, chain);
  });
  // Two aircraft overlap on the one stand.
  const requests = [..."AB"].flatMap((id) => [
    { ...departure(`${id}1`, "10:00"), kind: "arrival" as const },
    departure(`${id}2`, "11:00"),
    departure(`${id}3`, "11:05"),
  ]);
  const links = [..."AB"].flatMap((id) =>
    [2, 3].map((leg) => ({ fromId: `${id}1`, toId: `${id}${leg}`, dayOffset: 0, minMinutes: 30 })),
  );
  const stands = capacity(1, { kind: "total", counts: "stands", windowMinutes: 5 });
  const model = modelOf(problemOf(requests, { links, capacities: [stands] }));
  const linearised = linearise({ model, tau: 0, gap: 0 }, initialMultipliers(model));
  const search = new PenaltySearch(linearised, new RowPool(model), new Int32Array(model.nodes.count), seededRandom(1));
  try {
    await search.cycle(200, new TimeBudget(new Clock({}), Infinity));
    expect(spy).toHaveBeenCalled();
  } finally {
    spy.mockRestore();
  }
});

test("no knapsack cut forbids aircraft that fit together", () => {
  const random = seededRandom(1);
  const subsets = Array.from({ length: 2 ** 9 }, (_, bits) =>
    Int32Array.from({ length: 9 }, (_, at) => (bits >> at) & 1),
  );
  const cuts = seeds(300).flatMap(() => {
    const sizes = [40, 132, 149, 161, 237, 520];
    const shares = seeds(9).map((_, node) => ({ node, from: 1, to: 1, units: sizes[Math.floor(random() * 6)] }));
    const row: Row = { limit: 300 + Math.floor(random() * 600), shares };
    const usage = new Map(shares.slice(3).map((share) => [share, random() < 0.2 ? 1 : random() / 2]));
    const cut = knapsackCut(row, usage);
    if (!cut) return [];
    expect(subsets.filter((each) => loadOf(row, each) <= row.limit && loadOf(cut, each) > cut.limit)).toEqual([]);
    return [cut];
  });
  expect(cuts.length).toBeGreaterThan(100);
});

test("cuts prove that a fraction of an aircraft does not fit", async () => {
  // 500 seats take 2.5 of these aircraft, so the linear relaxation moves only 1.5 of the four.
  const requests = [..."ABCD"].map((id) => departure(id, "10:00", { seats: 200 }));
  const model = modelOf(problemOf(requests, { capacities: [capacity(500, { counts: "seats" })] }));
  const [instance, multipliers] = [{ model, tau: 0, gap: 0 }, initialMultipliers(model)];
  const budget = new TimeBudget(new Clock({}), Infinity);
  const incumbent = new Incumbent(instance, emptyResult(allRejected(model), multipliers), budget);
  const start = asFractional(model, allRejected(model));
  const planes = new CuttingPlanes(linearise(instance, multipliers), new RowPool(model), start);
  await planes.tighten(incumbent, 1000);
  expect(planes.dual?.bound).toBeCloseTo(2, 6);
});

test.each(seeds(CASES / 5))(
  "the optimum of 30 series with every limit is the exported MIP's, case %i",
  async (seed) => {
    const generated = generateDeclaration({ seed, series: 30, airports: 1, days: 3, ragged: true, scenarios: 2 }, 0.7);
    const requests = generated.requests.map((request) => ({ ...request, maxEarlierMinutes: 30, maxLaterMinutes: 30 }));
    const [problem, weights] = [
      { ...generated, requests },
      { ...DEFAULT_WEIGHTS, tau: seed % 3 === 0 ? 5 : 0 },
    ];
    const text = [...paperModel(problem, weights)].join("");
    const { ObjectiveValue } = (await highsRuntime()).solve(text, ORACLE_OPTIONS);
    const { status, evaluation } = await solve(problem, { ...weights, gap: 0 });
    expect([status, evaluation.objective]).toEqual(["optimal", Math.round(ObjectiveValue)]);
  },
);

test("a ragged season's runway optimum is found by the simplex search alone, whose prices start the next solve", async () => {
  const generated = generateProblem({ series: 60, airports: 1, days: 28, scenarios: 0 });
  const requests = generated.requests.map((request) => ({ ...request, maxEarlierMinutes: 20, maxLaterMinutes: 20 }));
  const [problem, weights] = [
    { ...generated, requests },
    { ...DEFAULT_WEIGHTS, tau: 0 },
  ];
  const text = [...paperModel(problem, weights)].join("");
  const { ObjectiveValue } = (await highsRuntime()).solve(text, ORACLE_OPTIONS);
  const phases = jest.spyOn(Incumbent.prototype, "reportPhase");
  const { status, evaluation, warmStart, limitPrices } = await solve(problem, { ...weights, gap: 0 });
  const again = await solve(problem, { ...weights, gap: 0.1, warmStart });
  const hasRelaxed = phases.mock.calls.some(([phase]) => phase === "pricing");
  phases.mockRestore();
  expect([status, evaluation.objective]).toEqual(["optimal", Math.round(ObjectiveValue)]);
  expect([hasRelaxed, limitPrices.length > 0, again.gap <= 0.1]).toEqual([false, true, true]);
});

test("a simplex search that runs out of time leaves an allocation", async () => {
  const requests = [..."ABCDEF"].map((id) => departure(id, "10:00"));
  const model = modelOf(problemOf(requests, { capacities: [capacity(1)] }));
  const nothing = emptyResult(allRejected(model), initialMultipliers(model));
  const budget = new TimeBudget(new Clock({}), Infinity);
  const incumbent = new Incumbent({ model, tau: 0, gap: 0 }, nothing, budget);
  jest.spyOn(budget, "isExpired").mockImplementation(() => incumbent.best.lowerBound > 0);
  await searchBySimplex(incumbent);
  expect(incumbent.best.objective).toBe(9);
});

describe("on two threads", () => {
  const problem = generateDeclaration({ series: 200, airports: 1, days: 1, scenarios: 1 }, 0.7);

  test("the same seed gives the same allocation", async () => {
    let threads = 0;
    const count = () => threads++;
    subscribe("worker_threads", count);
    const options = { tau: 0, gap: 0.02, seed: 3 };
    const [first, second] = [await solve(problem, options), await solve(problem, options)];
    unsubscribe("worker_threads", count);
    expect(threads).toBe(2);
    expect(first.gap).toBeLessThanOrEqual(0.02);
    expect([second.shifts, second.lowerBound]).toEqual([first.shifts, first.lowerBound]);
  });

  test("a request to stop returns the best so far", async () => {
    let hasThread = false;
    const note = () => (hasThread = true);
    subscribe("worker_threads", note);
    const result = await solve(problem, { tau: 0, gap: 0, shouldStop: () => hasThread });
    unsubscribe("worker_threads", note);
    expect(result).toMatchObject({ status: "stopped", evaluation: { feasible: true } });
  });
});
