import { DEFAULT_WEIGHTS, seededRandom, type Problem, type Rules, type Weights } from "#libs/domain/index.ts";
import { evaluate, unfairlyTreated } from "#libs/evaluation/index.ts";
import { capacity, departure, ONE_WEEK, problemOf } from "#libs/evaluation/testing/builders.ts";
import { seeds, tinyCase } from "#libs/evaluation/testing/tiny-cases.ts";
import { LazyMip } from "./packing/lazy-mip.ts";
import { PinClashError } from "./pins/clash.ts";
import { solve } from "./solve.ts";
import { chainsOf, feasibleAllocations, leastObjective } from "./testing/brute-force.ts";
import { tinyLimitsCase } from "./testing/limit-cases.ts";

const CASES = Number(process.env.SLOTWRIGHT_PROPERTY_CASES ?? 25);

function picker(seed: number) {
  const random = seededRandom(seed + 1_000_000);
  return <T>(...items: T[]) => items[Math.floor(random() * items.length)];
}

function weightsFor(seed: number): Weights {
  const pick = picker(seed * 7);
  return { tau: pick(0, 1, 5, 30, 1 / 3), rejectionCost: pick(30, 30, 2.5), durationCost: pick(5, 0) };
}

async function expectOptimum(problem: Problem, weights: Weights, rules: Rules, optimum: number) {
  const exact = await solve(problem, { ...weights, rules, gap: 0 });
  expect(exact.status).toBe("optimal");
  expect(exact.evaluation.objective).toBeCloseTo(optimum, 6);
  const loose = await solve(problem, { ...weights, rules, gap: 0.3 });
  expect(loose.gap).toBeLessThanOrEqual(0.3);
  expect(loose.lowerBound).toBeLessThanOrEqual(optimum + 1e-6);
}

async function expectBruteForce(problem: Problem, weights: Weights, rules: Rules) {
  await expectOptimum(problem, weights, rules, leastObjective(feasibleAllocations(problem, weights, rules)));
}

describe.each([
  { limits: "runway limits", caseOf: tinyCase, count: CASES },
  { limits: "every kind of limit", caseOf: tinyLimitsCase, count: Math.ceil(CASES / 2) },
])("against brute force on tiny cases with $limits", ({ caseOf, count }) => {
  test.each(seeds(3 * count))("with no rule, case %i", (seed) => expectBruteForce(caseOf(seed), weightsFor(seed), {}));

  test.each(seeds(count))("with a cap on shifts, case %i", (seed) =>
    expectBruteForce(caseOf(seed), weightsFor(seed), { maxShiftMinutes: seed % 3 === 0 ? 0 : 7 }),
  );

  test.each(seeds(count))("with a price on moving, case %i", (seed) => {
    const [problem, pick] = [caseOf(seed), picker(seed)];
    const published = problem.requests
      .slice(1)
      .map(({ id }) => ({ requestId: id, shiftMinutes: pick(null, -5, 0, 10) }));
    return expectBruteForce(problem, weightsFor(seed), { replan: { published, moveCost: pick(0.5, 3, 100) } });
  });

  test.each(seeds(count))("with pins, case %i", async (seed) => {
    const [problem, pick, weights] = [caseOf(seed), picker(seed), weightsFor(seed)];
    const rules = { pins: ["R0", "R3"].map((requestId) => ({ requestId, shiftMinutes: pick(null, 0, 5, 5) })) };
    const allocations = feasibleAllocations(problem, weights, rules);
    if (allocations.length > 0) await expectOptimum(problem, weights, rules, leastObjective(allocations));
    else await expect(solve(problem, { ...weights, rules })).rejects.toBeInstanceOf(PinClashError);
  });

  test.each(seeds(2 * count))("with a fairness limit, case %i", async (seed) => {
    const [problem, weights, fairnessFactor] = [caseOf(seed), weightsFor(seed), picker(seed)(1, 1.2, 1.5)];
    const plain = await solve(problem, { ...weights, gap: 0 });
    const fair = feasibleAllocations(problem, weights).filter(
      ({ shifts }) =>
        shifts.every((shift, index) => shift !== null || plain.shifts[index] === null) &&
        unfairlyTreated(problem, shifts, fairnessFactor).length === 0,
    );
    const result = await solve(problem, { ...weights, rules: { fairnessFactor }, gap: 0 });
    const optimum = fair.length > 0 ? leastObjective(fair) : plain.evaluation.objective;
    expect(result.status).toBe("optimal");
    expect(result.evaluation.objective).toBeCloseTo(optimum, 6);
    expect(result.fairness).toEqual({
      met: fair.length > 0,
      cost: expect.closeTo(optimum - plain.evaluation.objective),
    });
  });

  test.each(seeds(count))("with priority classes, case %i", async (seed) => {
    const [base, weights] = [caseOf(seed), { ...DEFAULT_WEIGHTS, tau: seed % 3 }];
    const historics = new Set(chainsOf(base).flatMap((members, chain) => (chain % 2 === 0 ? members : [])));
    const requests = base.requests.map((request, index) => ({
      ...request,
      priorityClass: historics.has(index) ? ("historic" as const) : undefined,
    }));
    const problem = { ...base, requests };
    const result = await solve(problem, { ...weights, rules: { priorityOrder: "changes_first" }, gap: 0 });
    const all = feasibleAllocations(problem, weights);
    const onlyHistorics = all.filter(({ shifts }) =>
      shifts.every((shift, index) => shift === null || historics.has(index)),
    );
    const sameHistorics = all.filter(({ shifts }) =>
      [...historics].every((index) => shifts[index] === result.shifts[index]),
    );
    const theirs = evaluate(
      problem,
      result.shifts.map((shift, index) => (historics.has(index) ? shift : null)),
      weights,
    );
    const leastAlone = leastObjective(onlyHistorics);
    const bestAlone = onlyHistorics.filter(({ objective }) => objective === leastAlone);
    expect(theirs.discrepancy).toBeLessThanOrEqual(Math.max(...bestAlone.map(({ discrepancy }) => discrepancy)));
    expect(result.status).toBe("optimal");
    expect(result.evaluation.objective).toBe(leastObjective(sameHistorics));
  });
});

/** Series that meet in pairs on some weekday, but never all on one, so that halves of them fit where no whole ones do. */
function pairwiseCase(seed: number): Problem {
  const pick = picker(seed);
  const requests = ["12", "23", "13", pick("14", "345", "4")].map((days, index) =>
    departure(`R${index}`, index < 3 ? "10:00" : pick("10:00", "10:05"), {
      ...{ ...ONE_WEEK, days },
      ...{ maxEarlierMinutes: pick(0, 0, 5), maxLaterMinutes: pick(5, 5, 10) },
    }),
  );
  return problemOf(requests, { ...ONE_WEEK, capacities: [capacity(1, { windowMinutes: pick(5, 10) })] });
}

test("against brute force where the linear relaxation is fractional, so that core problems must end the proof", async () => {
  const solveCore = jest.spyOn(LazyMip.prototype, "solveCore");
  try {
    for (const seed of seeds(CASES)) await expectBruteForce(pairwiseCase(seed), { ...weightsFor(seed), tau: 0 }, {});
    expect(solveCore.mock.calls.length).toBeGreaterThan(CASES / 3);
  } finally {
    solveCore.mockRestore();
  }
});
