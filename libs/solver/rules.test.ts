import type { PriorityOrder, SlotRequest } from "#libs/domain/index.ts";
import { unfairlyTreated } from "#libs/evaluation/index.ts";
import { arrival, at, capacity, departure, link, pinsOf, problemOf } from "#libs/evaluation/testing/builders.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { solve } from "./solve.ts";

const LATER_ONLY = { maxEarlierMinutes: 0 };
const onePerStep = (...requests: SlotRequest[]) => problemOf(requests, { capacities: [capacity(1)] });

describe("pins", () => {
  test("hold a request, and others make way", async () => {
    const problem = onePerStep(departure("A", "10:00"), departure("B", "10:10", LATER_ONLY), departure("C", "12:00"));
    const { shifts } = await solve(problem, { rules: { pins: pinsOf({ A: 10, C: null }) } });
    expect(shifts).toEqual([10, 5, null]);
  });

  test("keep a linked request allocated, however far it must follow", async () => {
    const problem = { ...onePerStep(arrival("A", "08:00"), departure("B", "09:00")), links: [link("A", "B", 60)] };
    expect((await solve(problem, { rules: { pins: pinsOf({ A: 600 }) } })).shifts).toEqual([600, 600]);
  });

  test("that clash are named, and no others", async () => {
    const problem = onePerStep(departure("A", "10:00"), departure("B", "10:05"), departure("C", "10:10"));
    await expect(solve(problem, { rules: { pins: pinsOf({ A: 5, B: 0, C: 0 }) } })).rejects.toThrow(
      /^(?!.*\bC\b).*\bA\b/s,
    );
  });

  test("on every request leave nothing to search", async () => {
    const phases: string[] = [];
    const result = await solve(onePerStep(departure("A", "10:00"), departure("B", "10:00")), {
      rules: { pins: pinsOf({ A: 30, B: null }) },
      onProgress: ({ phase }) => phases.push(phase),
    });
    expect(result).toMatchObject({ status: "optimal", shifts: [30, null], lowerBound: 36 });
    expect(phases).toEqual(["preparing", "done"]);
  });
});

test.each([
  [9, 1],
  [10, 0],
])("a cap of %i minutes on five requests for one time rejects %i more", async (maxShiftMinutes, isShort) => {
  const problem = onePerStep(...["A", "B", "C", "D", "E"].map((id) => departure(id, "10:00")));
  expect((await solve(problem, { rules: { maxShiftMinutes } })).evaluation.rejected).toBe(2 * isShort);
});

describe("replanning", () => {
  test.each([
    [2.5, 0],
    [3.5, 15],
  ])("at a move cost of %d, a slot published 15 minutes late ends at %i", async (moveCost, shift) => {
    const rules = { replan: { published: pinsOf({ A: 15 }), moveCost } };
    expect((await solve(onePerStep(departure("A", "10:00")), { rules, gap: 0 })).shifts).toEqual([shift]);
  });

  test("moves few others after ten requests change", async () => {
    const before = generateProblem({ series: 900, airports: 1, scenarios: 5, days: 1 });
    const first = await solve(before, { gap: 0.01 });
    const linked = new Set(before.links.flatMap(({ fromId, toId }) => [fromId, toId]));
    const changed = new Set(before.requests.filter(({ id }) => !linked.has(id)).slice(0, 10));
    const requests = before.requests.map((each) => (changed.has(each) ? { ...each, timeMinutes: at("09:00") } : each));
    const published = before.requests.flatMap((each, index) =>
      changed.has(each) ? [] : { requestId: each.id, shiftMinutes: first.shifts[index] },
    );
    const warmStart = JSON.parse(JSON.stringify(first.warmStart));
    const second = await solve(
      { ...before, requests },
      { gap: 0.01, warmStart, rules: { replan: { published, moveCost: 10 } } },
    );
    const others = before.requests.filter(
      (each, index) => !changed.has(each) && first.shifts[index] !== second.shifts[index],
    );
    expect(first.evaluation.moved).toBeGreaterThan(100);
    expect(second.gap).toBeLessThanOrEqual(0.01);
    expect(others.length).toBeLessThanOrEqual(15);
  });
});

describe("priority classes", () => {
  const shiftsUnder = async (priorityOrder: PriorityOrder, ...requests: SlotRequest[]) =>
    (await solve(onePerStep(...requests), { gap: 0, rules: { priorityOrder } })).shifts;
  const STILL = { maxEarlierMinutes: 0, maxLaterMinutes: 0 };
  const historic = { priorityClass: "historic" } as const;
  const entrant = { priorityClass: "new_entrant" } as const;
  const changedFrom = (time: string) => ({ priorityClass: "changed_historic", historicTimeMinutes: at(time) }) as const;

  test("count for nothing until an order is chosen", async () => {
    const problem = onePerStep(departure("H", "10:00", { ...historic, ...LATER_ONLY }), departure("O", "10:00", STILL));
    expect((await solve(problem)).shifts).toEqual([5, 0]);
  });

  test("never move a historic, even to save another from rejection", async () => {
    const requests = [departure("H", "10:00", historic), departure("O", "10:00", STILL)];
    expect(await shiftsUnder("changes_first", ...requests)).toEqual([0, null]);
  });

  test.each([
    [false, -5],
    [true, -60],
  ])("send a failed change toward its historic time (only that time: %s)", async (requestedOrHistoricOnly, shift) => {
    const change = departure("C", "10:00", { ...changedFrom("09:00"), requestedOrHistoricOnly, rejectionCost: 1 });
    const requests = [departure("H", "10:00", historic), change, departure("N", "09:00", { ...entrant, ...STILL })];
    expect(await shiftsUnder("changes_first", ...requests)).toEqual([0, shift, requestedOrHistoricOnly ? null : 0]);
  });

  test.each([
    ["changes_first", [0, null]],
    ["changes_in_pool", [-5, 0]],
  ] as const)("under %s, a change and another request get %j", async (order, shifts) => {
    const requests = [departure("C", "10:00", changedFrom("09:00")), departure("O", "10:00", STILL)];
    expect(await shiftsUnder(order, ...requests)).toEqual(shifts);
  });

  test("hold a historic time against new entrants while its change competes in the pool", async () => {
    const change = departure("C", "10:00", { ...changedFrom("09:00"), requestedOrHistoricOnly: true });
    const requests = [departure("H", "10:00", historic), change, departure("N", "09:00", { ...entrant, ...STILL })];
    expect(await shiftsUnder("changes_in_pool", ...requests)).toEqual([0, -60, null]);
  });

  test.each([
    { entrants: 4, others: 4, served: [2, 2] },
    { entrants: 1, others: 4, served: [1, 3] },
    { entrants: 4, others: 1, served: [3, 1] },
  ])("share a pool of four among $entrants new entrants and $others others", async ({ entrants, others, served }) => {
    const many = (name: string, count: number, more: Partial<SlotRequest>) =>
      Array.from({ length: count }, (_, index) => departure(name + index, "10:00", { ...STILL, ...more }));
    const requests = [
      ...many("H", 2, historic),
      ...many("N", entrants, entrant),
      ...many("O", others, { rejectionCost: 99 }),
    ];
    const problem = problemOf(requests, { capacities: [capacity(6)] });
    const { shifts } = await solve(problem, { gap: 0, rules: { priorityOrder: "changes_first" } });
    const count = (name: string) => requests.filter(({ id }, index) => id[0] === name && shifts[index] === 0).length;
    expect(["H", "N", "O"].map(count)).toEqual([2, ...served]);
  });

  test("let a lower class that is linked to a historic give way", async () => {
    const requests = [arrival("H1", "09:00", historic), departure("O", "10:00"), departure("H2", "10:00", historic)];
    const problem = { ...onePerStep(...requests), links: [link("H1", "O", 60)] };
    expect((await solve(problem, { rules: { priorityOrder: "changes_first" } })).shifts).toEqual([0, 5, 0]);
  });
});

describe("the fairness limit", () => {
  const rivals = (more: Partial<SlotRequest>) =>
    onePerStep(
      ...["10:00", "12:00"].flatMap((time) => [
        departure(`A${time}`, time, { airline: "AA" }),
        departure(`B${time}`, time, { airline: "BB", ...more }),
      ]),
    );

  test("shares the moves out, and reports what that cost", async () => {
    const problem = rivals({ lastDate: "2027-03-30" });
    const longer = { ...problem, lastDate: "2027-03-30" };
    const result = await solve(longer, { gap: 0, rules: { fairnessFactor: 1.5 } });
    expect(unfairlyTreated(longer, result.shifts, 1.5)).toEqual([]);
    expect(result).toMatchObject({ status: "optimal", lowerBound: 3, fairness: { met: true, cost: 1 } });
  });

  test("is not met by rejecting the airline that it protects", async () => {
    const result = await solve(rivals({ maxEarlierMinutes: 0, maxLaterMinutes: 0 }), {
      rules: { fairnessFactor: 1.5 },
    });
    expect(result).toMatchObject({ evaluation: { rejected: 0, objective: 2 }, fairness: { met: false, cost: 0 } });
  });

  test("is met on a whole airport", async () => {
    const problem = generateProblem({ series: 700, airports: 1, scenarios: 3, days: 1 });
    const plain = await solve(problem, { gap: 0.02 });
    const fair = await solve(problem, { gap: 0.02, rules: { fairnessFactor: 1.15 } });
    expect(unfairlyTreated(problem, plain.shifts, 1.15)).not.toEqual([]);
    expect(unfairlyTreated(problem, fair.shifts, 1.15)).toEqual([]);
    expect(fair.fairness?.met).toBe(true);
    expect(fair.gap).toBeLessThanOrEqual(0.02);
  });
});
