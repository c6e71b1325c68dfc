import { DEFAULT_WEIGHTS, seededRandom, type Decision, type Problem } from "#libs/domain/index.ts";
import { evaluate } from "#libs/evaluation/index.ts";
import { arrival, capacity, departure, link, pinsOf, problemOf } from "#libs/evaluation/testing/builders.ts";
import { everyAllocation, seeds, tinyCase, withTinyLimits } from "#libs/evaluation/testing/tiny-cases.ts";
import { Clock, TimeBudget } from "../time-budget.ts";
import { findPinClash, PinClashError, type PinClash } from "./clash.ts";
import { findCompetingPins, placePins } from "./place.ts";

const NO_LIMIT = new TimeBudget(new Clock({}), Infinity);

const idsOf = (clash: PinClash | null) => clash?.pins.map(({ requestId }) => requestId).sort();
const clashOf = (problem: Problem, shifts: Record<string, number | null>) =>
  findPinClash(problem, { pins: pinsOf(shifts) });
const outcomeOf = (problem: Problem, pins: Decision[]) =>
  placePins(problem, { pins }, NO_LIMIT).catch((error) =>
    error instanceof PinClashError ? error.clash : Promise.reject(error),
  );

describe("pins against a limit", () => {
  const problem = problemOf(
    [..."ABCD"].map((id) => departure(id, "08:00")).concat([..."XY"].map((id) => arrival(id, "12:00"))),
    {
      capacities: [capacity(2), capacity(1, { kind: "arrival" })],
    },
  );

  test("fit up to the limit, and those of withdrawn requests are passed over", () => {
    expect(clashOf(problem, { A: 0, B: 0, C: 5, D: null, GONE: 0 })).toBeNull();
  });

  test("clash as one more than the limit, with the window named", () => {
    const clash = clashOf(problem, { A: 0, B: 0, C: 0, D: 0, X: 0 })!;
    expect(clash.faults).toMatchObject([{ rule: "capacity", window: { load: 3, limit: 2 } }]);
    expect(clash.message).toBe(
      "These 3 pins cannot all be kept: A at 08:00, B at 08:00, C at 08:00. CAN has 3 movements in 08:00-08:05 on 2027-03-29, and the limit is 2.",
    );
  });

  test("the smaller of two clashes is reported", () => {
    expect(idsOf(clashOf(problem, { A: 0, B: 0, C: 0, X: 0, Y: 0 }))).toEqual(["X", "Y"]);
  });

  test("one pin can fail alone, and two of one request can differ", () => {
    expect(clashOf(problem, { A: -600, B: 0 })).toMatchObject({
      pins: [{ requestId: "A" }],
      faults: [{ rule: "inside_period" }],
    });
    expect(clashOf(problem, { A: 3 })).toMatchObject({ faults: [{ rule: "time_grid" }] });
    expect(idsOf(findPinClash(problem, { pins: [...pinsOf({ A: 0, B: 0 }), ...pinsOf({ A: 5 })] }))).toEqual([
      "A",
      "A",
    ]);
    expect(findPinClash(problem, { pins: [...pinsOf({ A: 5 }), ...pinsOf({ A: 5 })] })).toBeNull();
  });
});

describe("pins along a chain", () => {
  const problem = problemOf(
    [
      departure("A", "07:00", { airport: "SYX" }),
      arrival("B", "08:00"),
      departure("C", "09:00"),
      departure("Z", "08:00"),
    ],
    {
      links: [link("A", "B", 60, 60), link("B", "C", 45)],
      capacities: [capacity(1)],
    },
  );

  test("take their linked requests along, and leave the rest rejected", async () => {
    expect(await placePins(problem, { pins: pinsOf({ A: 30 }) }, NO_LIMIT)).toEqual([30, 30, 15, null]);
  });

  test("clash over a link, directly or through a request between them", () => {
    expect(clashOf(problem, { A: 0, B: 5, C: 0 })).toMatchObject({
      pins: pinsOf({ A: 0, B: 5 }),
      faults: [{ rule: "flight_duration" }],
    });
    expect(clashOf(problem, { A: 15, C: 0 })).toBeNull();
    expect(idsOf(clashOf(problem, { A: 20, C: 0, Z: 0 }))).toEqual(["A", "C"]);
    expect(clashOf(problem, { A: 0, C: null })).toMatchObject({ faults: [{ rule: "linked_together" }] });
  });

  test("clash where another pin takes the only room of a linked request", () => {
    expect(idsOf(clashOf(problem, { A: 0, C: 0, Z: 0 }))).toEqual(["A", "Z"]);
  });
});

describe("pins against stands", () => {
  const turns = problemOf(
    [arrival("A", "09:00"), departure("A-out", "09:30"), arrival("B", "09:30"), departure("B-out", "10:00")],
    { links: [link("A", "A-out", 30), link("B", "B-out", 30)], capacities: [capacity(1, { counts: "stands" })] },
  );

  test("count a turnaround with one end pinned at its shortest, and not as a movement with none", () => {
    expect(clashOf(turns, { A: 0, B: 0 })).toBeNull();
    expect(clashOf(turns, { A: 0, B: -5 })?.message).toBe(
      "These 2 pins cannot all be kept: A at 09:00, B at 09:25. The stand limit at CAN counts 2 aircraft at 09:25 on 2027-03-29, and allows 1.",
    );
  });
});

test("a clash names a limit as the historics raise it, pinned or not", () => {
  const historics = ["H", "I"].map((id) => departure(id, "10:00", { priorityClass: "historic" }));
  const others = [..."ABC"].map((id) => departure(id, "10:00"));
  const problem = problemOf([...historics, ...others], { capacities: [capacity(1, { enforce: "new_only" })] });
  expect(clashOf(problem, { A: 0, B: 0 })).toBeNull();
  expect(clashOf(problem, { A: 0, B: 0, C: 0 })?.faults[0].window).toMatchObject({ load: 3, limit: 2 });
});

test("unpinned requests that compete for too little room are found by the exact search", async () => {
  const ids = [..."ABCD"];
  const problem = problemOf(
    ids.flatMap((id) => [departure(id, "07:00", { airport: "SYX" }), arrival(`${id}-in`, "08:00")]),
    { links: ids.map((id) => link(id, `${id}-in`, 60, 65)), capacities: [capacity(1)] },
  );
  const pins = pinsOf({ D: 120, A: 0, B: 0, C: 0 });
  expect(findPinClash(problem, { pins })).toBeNull();
  expect(idsOf((await outcomeOf(problem, pins)) as PinClash)).toEqual(["A", "B", "C"]);
  expect(findCompetingPins(problem, { pins })).toEqual(pinsOf({ A: 0, B: 0, C: 0 }));
});

test("on random cases, pins are placed exactly when they can be, and a clash has no pin to spare", async () => {
  const outcomes = { placed: 0, clashed: 0 };
  for (const seed of seeds(24)) {
    const problem = seed % 2 === 0 ? tinyCase(seed) : withTinyLimits(tinyCase(seed), seed);
    const all = everyAllocation(problem);
    const feasible = all.filter((shifts) => evaluate(problem, shifts, DEFAULT_WEIGHTS).feasible);
    const canKeep = (pins: readonly Decision[]) =>
      feasible.some((shifts) => pins.every((pin) => shifts[Number(pin.requestId[1])] === pin.shiftMinutes));
    const random = seededRandom(seed);
    for (let trial = 0; trial < 10; trial++) {
      const shifts = all[Math.floor(random() * all.length)];
      const pins = problem.requests
        .map(({ id }, index) => ({ requestId: id, shiftMinutes: shifts[index] }))
        .filter(() => random() < 0.6);
      const outcome = await outcomeOf(problem, pins);
      if ("pins" in outcome) {
        expect(canKeep(outcome.pins)).toBe(false);
        expect(findCompetingPins(problem, { pins })).not.toEqual([]);
        for (const spared of outcome.pins) expect(canKeep(outcome.pins.filter((pin) => pin !== spared))).toBe(true);
      } else {
        expect(evaluate(problem, outcome, DEFAULT_WEIGHTS, { pins }).faults).toEqual([]);
        expect(findPinClash(problem, { pins })).toBeNull();
      }
      outcomes["pins" in outcome ? "clashed" : "placed"]++;
    }
  }
  expect(Math.min(outcomes.placed, outcomes.clashed)).toBeGreaterThan(20);
});
