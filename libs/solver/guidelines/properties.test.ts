import { addDays, DEFAULT_WEIGHTS, seededRandom, type Problem, type Rules, type Shifts } from "#libs/domain/index.ts";
import { evaluate, guidelineBreaches, withoutReleasedTurnarounds } from "#libs/evaluation/index.ts";
import { seeds, tinyCase, withTinyLimits } from "#libs/evaluation/testing/tiny-cases.ts";
import { solve } from "../solve.ts";
import { feasibleAllocations, leastObjective } from "../testing/brute-force.ts";

const CASES = Number(process.env.SLOTWRIGHT_PROPERTY_CASES ?? 25);

/** A tiny case with classes, in which R0's flight has a second series on the next day. */
function classedCase(seed: number): Problem {
  const random = seededRandom(seed + 2_000_000);
  const pick = <T>(...items: T[]) => items[Math.floor(random() * items.length)];
  const base = tinyCase(seed);
  const [first, ...others] = base.requests.map((request, index) => ({ ...request, flight: String(index) }));
  const nextDay = addDays(first.firstDate, 1);
  const series = [
    { ...first, lastDate: first.firstDate },
    { ...first, id: "R5", firstDate: nextDay, lastDate: nextDay },
  ];
  const requests = [...series, ...others].map((request) => ({
    ...request,
    priorityClass: pick(undefined, undefined, "historic" as const, "new_entrant" as const),
  }));
  return { ...base, requests };
}

const EVERY_CASE = [
  ...seeds(CASES).map((seed) => ({ seed, limits: "runway limits", problem: classedCase(seed) })),
  // In the last, a released turnaround shares an end and a date with another.
  ...[...seeds(CASES), 190].map((seed) => ({
    seed,
    limits: "every limit",
    problem: withTinyLimits(classedCase(seed), seed),
  })),
];

const sameServed = (one: Shifts, other: Shifts) =>
  one.every((shift, index) => (shift === null) === (other[index] === null));

test.each(EVERY_CASE)("the guidelines against brute force, with $limits, case $seed", async ({ seed, problem }) => {
  const rules: Rules = { guidelines: { maxGroundTimeGrowthMinutes: 5 * (seed % 2) } };
  const weights = { ...DEFAULT_WEIGHTS, tau: 40 };
  const all = feasibleAllocations(withoutReleasedTurnarounds(problem, rules), weights).filter(
    ({ shifts }) => guidelineBreaches(problem, shifts, rules).length === 0,
  );
  const classOf = (index: number) => problem.requests[index].priorityClass;
  const calm = await solve(problem, { tau: 0, rules, gap: 0 });

  for (const search of [{ gap: 0 }, { gap: 0.5 }, { timeLimitSeconds: 0 }]) {
    const { shifts, evaluation, lowerBound } = await solve(problem, { ...weights, ...search, rules });
    const withOneMore = all.filter(
      (other) =>
        other.rejected < evaluation.rejected &&
        shifts.every((shift, index) => shift === null || shift === other.shifts[index]),
    );
    expect(withOneMore).toEqual([]);

    const historicsStay = (each: Shifts) => each.every((shift, index) => classOf(index) !== "historic" || shift === 0);
    expect(historicsStay(shifts) || search.gap !== 0).toBe(
      all.some((other) => historicsStay(other.shifts)) || search.gap !== 0,
    );

    const optimum = leastObjective(
      all.filter(
        (other) =>
          sameServed(shifts, other.shifts) &&
          shifts.every((shift, index) => !classOf(index) || shift === other.shifts[index]),
      ),
    );
    expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-6);
    expect(evaluation.objective).toBeGreaterThanOrEqual(optimum);
    if (search.gap === 0)
      expect([evaluation.objective, evaluation.rejected <= calm.evaluation.rejected]).toEqual([optimum, true]);
  }
});

test.each(EVERY_CASE)(
  "slots held in a feasible allocation stay, with $limits, case $seed",
  async ({ seed, problem }) => {
    const allocations = feasibleAllocations(problem, DEFAULT_WEIGHTS);
    const { shifts: before } = allocations[Math.floor(seededRandom(seed)() * allocations.length)];
    const isPartly = seed % 2 === 1;
    const held = problem.requests.flatMap(({ id }, index) =>
      before[index] === null || (isPartly && index % 2 === 1)
        ? []
        : { requestId: id, shiftMinutes: before[index], requestedOrHeldOnly: index % 3 === 0 },
    );
    for (const more of [
      {},
      { priorityOrder: "changes_first" as const },
      { guidelines: { maxGroundTimeGrowthMinutes: 0 } },
    ]) {
      const rules = { ...more, held, maxShiftMinutes: isPartly ? undefined : 5 };
      const { shifts } = await solve(problem, { tau: 100, rules });
      const rejectedIds = problem.requests.flatMap(({ id }, index) => (shifts[index] === null ? id : []));
      expect(held.filter(({ requestId }) => rejectedIds.includes(requestId))).toEqual([]);
      expect(evaluate(problem, shifts, DEFAULT_WEIGHTS, rules).faults).toEqual([]);
    }
  },
);
