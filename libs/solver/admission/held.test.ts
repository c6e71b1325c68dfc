import type { HeldSlot, Rules, SlotRequest } from "#libs/domain/index.ts";
import {
  arrival,
  at,
  between,
  capacity,
  departure,
  link,
  ONE_WEEK,
  pinsOf,
  problemOf,
  scenario,
} from "#libs/evaluation/testing/builders.ts";
import { solve } from "../solve.ts";

const STILL = { maxEarlierMinutes: 0, maxLaterMinutes: 0 };
const onePerStep = (...requests: SlotRequest[]) => problemOf(requests, { capacities: [capacity(1)] });
const holding = (shifts: Record<string, number>, more: Partial<HeldSlot> = {}) =>
  Object.entries(shifts).map(([requestId, shiftMinutes]) => ({ requestId, shiftMinutes, ...more }));

describe.each<[string, Rules]>([
  ["no other rule", {}],
  ["priority classes", { priorityOrder: "changes_first" }],
  ["the guidelines", { guidelines: { maxGroundTimeGrowthMinutes: 30 } }],
])("a held slot, under %s,", (_, base) => {
  const shiftsOf = async (problem: ReturnType<typeof problemOf>, rules: Rules, tau = 0) =>
    (await solve(problem, { tau, rules: { ...base, ...rules } })).shifts;

  test("is not given to a dearer request or a higher class", async () => {
    const rival = departure("B", "10:00", { ...STILL, rejectionCost: 999, priorityClass: "historic" });
    expect(await shiftsOf(onePerStep(departure("A", "10:00", STILL), rival), { held: holding({ A: 0 }) })).toEqual([
      0,
      null,
    ]);
  });

  test("is not rejected for weather", async () => {
    const problem = { ...onePerStep(departure("A", "10:00")), scenarios: [scenario("Fog", 0)] };
    expect(await shiftsOf(problem, { held: holding({ A: 0 }) }, 100)).toEqual([0]);
  });

  test.each([
    [false, 5],
    [true, -240],
  ])(
    "keeps its time open beyond its range (only that or the requested one: %s)",
    async (requestedOrHeldOnly, shift) => {
      const problem = onePerStep(
        departure("A", "10:00", { ...STILL, maxLaterMinutes: 5 }),
        departure("B", "10:00", STILL),
      );
      const held = [...holding({ A: -240 }, { requestedOrHeldOnly }), ...holding({ B: 0 })];
      expect(await shiftsOf(problem, { held })).toEqual([shift, 0]);
    },
  );

  test("keeps its time open on the far side of a changed historic's range", async () => {
    const change = { priorityClass: "changed_historic", historicTimeMinutes: at("09:00"), ...STILL } as const;
    const problem = onePerStep(departure("C", "10:00", change), departure("B", "10:00", STILL));
    expect(await shiftsOf(problem, { held: holding({ C: 20, B: 0 }) })).toEqual([20, 0]);
  });

  test("stays though the request linked to it holds none, and has room only hours later", async () => {
    const problem = problemOf([arrival("A", "09:00", STILL), departure("D", "10:00", { priorityClass: "historic" })], {
      links: [link("A", "D", 60)],
      capacities: [capacity(0, between("09:05", "12:55"))],
    });
    expect(await shiftsOf(problem, { held: holding({ A: 0 }) })).toEqual([0, 180]);
  });

  test("is moved across a closure of one weekday, with a proof that no nearer time is left", async () => {
    const requests = [..."ABCDEFGH"].map((id) =>
      departure(id, "06:00", { ...ONE_WEEK, flight: id, maxEarlierMinutes: 0 }),
    );
    const capacities = [capacity(1), capacity(0, { ...between("00:00", "17:55"), days: "6" })];
    const held = requests.map(({ id }, place) => ({ requestId: id, shiftMinutes: 5 * place }));
    const rules = { ...base, held, replan: { published: held, moveCost: 3 } };
    const { shifts, status } = await solve(problemOf(requests, { ...ONE_WEEK, capacities }), { rules });
    expect(shifts.toSorted()).toEqual(held.map(({ shiftMinutes }) => 720 + shiftMinutes));
    expect(["optimal", "within_gap"]).toContain(status);
  });

  test("is moved off a pin's time however much a move costs", async () => {
    const problem = onePerStep(departure("A", "10:00", { maxEarlierMinutes: 0 }), departure("B", "10:00"));
    const held = holding({ A: 0 });
    const rules = { ...base, held, pins: pinsOf({ B: 0 }), replan: { published: held, moveCost: 1e11 } };
    const { shifts, lowerBound } = await solve(problem, { rules, gap: 0 });
    expect(shifts).toEqual([5, 0]);
    expect(lowerBound).toBe(1e11 + 1);
  });

  test("gives way to a pin", async () => {
    const problem = onePerStep(departure("A", "10:00", STILL), departure("B", "10:00"), departure("C", "12:00"));
    const rules = { held: holding({ A: 0, C: 0 }), pins: pinsOf({ B: 0, C: null }) };
    expect(await shiftsOf(problem, rules)).toEqual([null, 0, null]);
  });

  test("is moved after a cut, and the lowest class is rejected where no time has room", async () => {
    const problem = onePerStep(
      departure("O", "10:00", { ...STILL, rejectionCost: 999 }),
      departure("N", "10:00", { ...STILL, priorityClass: "new_entrant" }),
      arrival("A", "12:00", { maxEarlierMinutes: 0 }),
      departure("D", "13:00"),
      departure("E", "12:00", STILL),
    );
    const held = holding({ O: 0, N: 0, A: 0, D: 0, E: 0 });
    expect(await shiftsOf({ ...problem, links: [link("A", "D", 60)] }, { held })).toEqual([null, 0, 5, 5, 0]);
  });
});

test("a window that a pin fills is priced for the request that it shuts out, also beside held slots", async () => {
  const problem = onePerStep(departure("A", "10:00"), departure("B", "10:00", STILL), departure("C", "12:00"));
  const rules = { pins: pinsOf({ A: 0 }), held: holding({ C: 0 }) };
  const { shifts, limitPrices } = await solve(problem, { rules, gap: 0 });
  expect(shifts).toEqual([0, null, 0]);
  expect(limitPrices).toMatchObject([{ startMinutes: at("10:00"), saving: 30 }]);
});
