import { DEFAULT_WEIGHTS, type Problem, type Rules, type Weights } from "#libs/domain/index.ts";
import { evaluate } from "#libs/evaluation/index.ts";
import { capacity, departure, ONE_WEEK, pinsOf, problemOf, scenario } from "#libs/evaluation/testing/builders.ts";
import { everyAllocation, seeds, tinyCase } from "#libs/evaluation/testing/tiny-cases.ts";
import { highsRuntime } from "../mip/highs.ts";
import { paperModel, paperShifts, solve } from "../index.ts";
import { feasibleAllocations, leastObjective } from "../testing/brute-force.ts";
import { tinyLimitsCase } from "../testing/limit-cases.ts";

const CASES = Number(process.env.SLOTWRIGHT_PROPERTY_CASES ?? 25);

async function solveInHighs(problem: Problem, weights: Weights, rules?: Rules) {
  const text = [...paperModel(problem, weights, rules)].join("");
  const solution = (await highsRuntime()).solve(text, { mip_rel_gap: 0, output_flag: false });
  if (solution.Status !== "Optimal") throw new Error(solution.Status);
  const chosen = Object.values(solution.Columns).filter(({ Primal }) => Primal > 0.5);
  const evaluation = evaluate(
    problem,
    paperShifts(
      problem,
      chosen.map(({ Name }) => Name),
    ),
    weights,
    rules,
  );
  expect(evaluation.faults).toEqual([]);
  expect(solution.ObjectiveValue).toBeCloseTo(evaluation.objective, 4);
  return { text, objective: evaluation.objective };
}

test.each(seeds(15))("HiGHS's optimum of random case %i is that of enumeration, and the solver's", async (seed) => {
  const problem = tinyCase(seed);
  const weights = { ...DEFAULT_WEIGHTS, tau: [0, 5, 30][seed % 3] };
  const replan = { published: pinsOf({ R0: 5, R1: 0, R2: null }), moveCost: 2.5 };
  const rules = seed % 2 === 0 ? {} : { replan, maxShiftMinutes: 5, pins: pinsOf({ R4: null }) };
  const scores = everyAllocation(problem).map((shifts) => evaluate(problem, shifts, weights, rules));
  const optimum = Math.min(...scores.filter(({ feasible }) => feasible).map(({ objective }) => objective));
  expect((await solveInHighs(problem, weights, rules)).objective).toBe(optimum);
  expect((await solve(problem, { ...weights, rules, gap: 0 })).evaluation.objective).toBe(optimum);
});

test.each(seeds(CASES))("so it is with every kind of limit, in case %i", async (seed) => {
  const [problem, weights] = [tinyLimitsCase(seed), { ...DEFAULT_WEIGHTS, tau: [0, 5, 30][seed % 3] }];
  expect((await solveInHighs(problem, weights)).objective).toBe(leastObjective(feasibleAllocations(problem, weights)));
});

test("identical days are written once and counted seven times, and a shift may be as dear as a rejection", async () => {
  const requests = [..."AB"].map((id) => departure(id, "12:00", ONE_WEEK));
  const problem = problemOf(requests, { ...ONE_WEEK, capacities: [capacity(2)], scenarios: [scenario("Fog", 1)] });
  const { text, objective } = await solveInHighs(problem, DEFAULT_WEIGHTS);
  expect(objective).toBe(7);
  expect(text.match(/^ capacity\d+:/gm)).toHaveLength(61);
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThan(255);
});
