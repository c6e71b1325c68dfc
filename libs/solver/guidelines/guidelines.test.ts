import { DEFAULT_GUIDELINES, type Problem, type Rules, type SlotRequest } from "#libs/domain/index.ts";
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
import { sweep } from "../sweep/index.ts";

const RULES: Rules = { guidelines: DEFAULT_GUIDELINES };
const STILL = { maxEarlierMinutes: 0, maxLaterMinutes: 0 };
const LATER = { maxEarlierMinutes: 0 };
const historic = { priorityClass: "historic" } as const;
const entrant = { priorityClass: "new_entrant" } as const;
const closed = (from: string, to: string, more = {}) => capacity(0, { ...between(from, to), ...more });
const onePerStep = (...requests: SlotRequest[]) => problemOf(requests, { capacities: [capacity(1)] });
const shiftsOf = async (problem: Problem, rules: Rules = {}, tau = 5) =>
  (await solve(problem, { tau, rules: { ...RULES, ...rules } })).shifts;

describe("classes in order", () => {
  test("weather moves every class but the historics", async () => {
    const requests = [
      departure("H", "10:00", historic),
      departure("N", "10:00", { ...entrant, ...LATER }),
      departure("O", "10:00", LATER),
    ];
    const problem = problemOf(requests, {
      capacities: [capacity(9)],
      scenarios: [scenario("Fog", 0, between("10:00", "10:05"))],
    });
    expect(await shiftsOf(problem, {}, 100)).toEqual([0, 10, 10]);
  });

  test("a historic that fits stays, though moving it would cost the others less", async () => {
    const week = { ...historic, ...LATER, ...ONE_WEEK };
    const problem = onePerStep(
      departure("A", "10:00", week),
      departure("B", "10:00", { ...week, ...STILL }),
      departure("C", "10:05", historic),
    );
    expect(await shiftsOf({ ...problem, ...ONE_WEEK })).toEqual([10, 0, 0]);
  });

  test.each([
    ["10:20", 25],
    ["11:00", 65],
  ])("a linked request of a lower class, closed out until %s, does not move a historic", async (until, shift) => {
    const requests = [arrival("H", "09:00", historic), departure("O", "10:00")];
    expect(
      await shiftsOf(problemOf(requests, { links: [link("H", "O", 60)], capacities: [closed("10:00", until)] })),
    ).toEqual([0, shift]);
  });

  describe.each([STILL, {}])("with the range %j", (range) => {
    test.each([
      { name: "P1", entrants: 8, others: 20, served: [5, 5] },
      { name: "P2", entrants: 2, others: 20, served: [2, 8] },
      { name: "P3", entrants: 9, others: 3, served: [7, 3] },
    ])(
      "$name: $entrants new entrants and $others others share a pool of ten as $served",
      async ({ entrants, others, served }) => {
        const many = (name: string, count: number, more = {}) =>
          Array.from({ length: count }, (_, index) => departure(name + index, "10:00", { ...range, ...more }));
        const requests = [...many("N", entrants, entrant), ...many("O", others), ...many("H", 30, historic)];
        const shifts = await shiftsOf(problemOf(requests, { capacities: [capacity(40)] }));
        const count = (name: string) =>
          requests.filter(({ id }, index) => id[0] === name && shifts[index] === 0).length;
        expect(["H", "N", "O"].map(count)).toEqual([30, ...served]);
      },
    );
  });

  const night = { name: "Night", ...capacity(4, between("22:00", "05:00")), per: "period" } as const;
  test.each<[string, Partial<Problem>]>([
    ["seats", { capacities: [capacity(600, { counts: "seats" })] }],
    ["stands", { capacities: [capacity(4, { counts: "stands" })] }],
    ["a quota", { quotas: [night] }],
  ])("new entrants get half of %s", async (_, limits) => {
    const requests = [..."NNNNOOOO"].map((name, index) =>
      departure(name + index, "23:00", { ...STILL, seats: 150, ...(name === "N" && entrant) }),
    );
    const shifts = await shiftsOf(problemOf(requests, limits));
    expect(requests.flatMap(({ id }, index) => (shifts[index] === 0 ? id[0] : [])).join("")).toBe("NNOO");
  });

  test.each([
    ["O1: a change from 08:00 to a full 09:00 gets no time beyond its wish", {}, -20],
    ["O2: one that takes only either time keeps its historic", { requestedOrHistoricOnly: true }, -60],
    ["O3: one that states a range gets the nearest time in it", { maxEarlierMinutes: 30, maxLaterMinutes: 30 }, 5],
  ])("%s", async (_, terms, shift) => {
    const change = departure("C", "09:00", {
      priorityClass: "changed_historic",
      historicTimeMinutes: at("08:00"),
      ...terms,
    });
    const capacities = [capacity(1), closed("08:05", "08:35"), closed("08:45", "09:00")];
    const shifts = await shiftsOf(problemOf([change, departure("O", "08:40", STILL)], { capacities }));
    expect(shifts).toEqual([shift, shift === -20 ? null : 0]);
  });

  test.each([
    [60, [20, 20]],
    [40, [20, 0]],
  ])("O4: a turnaround that needs %d minutes, and can arrive only 20 late", async (minMinutes, shifts) => {
    const problem = problemOf([arrival("A", "09:00"), departure("D", "10:00")], {
      links: [link("A", "D", minMinutes)],
      capacities: [closed("00:00", "09:15", { kind: "arrival" })],
    });
    expect(await shiftsOf(problem)).toEqual(shifts);
  });
});

describe("a year-round service", () => {
  const yearRound = { yearRound: true };

  test.each([0, 1, 2])("wins a tie for a time and for a slot, from place %d in the list", async (place) => {
    const three = (range: object) =>
      onePerStep(
        ...[0, 1, 2].map((index) => departure(`R${index}`, "10:00", { ...range, ...(index === place && yearRound) })),
      );
    expect((await shiftsOf(three(LATER)))[place]).toBe(0);
    expect(await shiftsOf(three(STILL))).toEqual([null, null, null].map((none, index) => (index === place ? 0 : none)));
  });

  test.each(["historic", "new_entrant"] as const)("wins it in the class %s too", async (priorityClass) => {
    const two = (range: object) =>
      onePerStep(
        departure("O", "10:00", { ...range, priorityClass }),
        departure("Y", "10:00", { ...range, priorityClass, ...yearRound }),
      );
    expect([await shiftsOf(two(LATER)), await shiftsOf(two(STILL))]).toEqual([
      [5, 0],
      [null, 0],
    ]);
  });

  test.each(["A", "B"])("wins it with its whole turnaround, as %s", async (name) => {
    const requests = ["A", "B"].flatMap((one) => {
      const more = { ...LATER, ...(one === name && yearRound) };
      return [arrival(`${one}1`, "09:00", more), departure(`${one}2`, "10:00", more)];
    });
    const problem = { ...onePerStep(...requests), links: [link("A1", "A2", 60), link("B1", "B2", 60)] };
    expect(await shiftsOf(problem)).toEqual(name === "A" ? [0, 0, 5, 5] : [5, 5, 0, 0]);
  });

  test("passes no higher class, and takes no time that the other could not give up", async () => {
    const own = departure("Y", "10:00", { ...LATER, ...yearRound, seats: 100 });
    expect(await shiftsOf(onePerStep(own, departure("N", "10:00", { ...LATER, ...entrant })))).toEqual([5, 0]);
    expect(await shiftsOf(onePerStep(own, departure("O", "10:00", STILL)))).toEqual([5, 0]);
    const capacities = [capacity(1), capacity(200, { counts: "seats", ...between("10:05", "23:55") })];
    const larger = departure("O", "10:00", { ...LATER, seats: 300 });
    expect(await shiftsOf(problemOf([own, larger], { capacities }))).toEqual([5, 0]);
  });
});

describe("rejection is the last resort", () => {
  test.each([Infinity, 0])("a flight is placed ten hours away, with a time limit of %d", async (timeLimitSeconds) => {
    const problem = problemOf([departure("A", "08:00")], { capacities: [closed("00:00", "17:55")] });
    expect((await solve(problem, { rules: RULES, timeLimitSeconds })).shifts).toEqual([600]);
  });

  test("a flexible request moves far to make room for one that cannot", async () => {
    const requests = [departure("A", "08:00", LATER), departure("B", "08:00", STILL)];
    expect(await shiftsOf(problemOf(requests, { capacities: [capacity(1), closed("08:05", "17:55")] }))).toEqual([
      600, 0,
    ]);
  });

  test("no tau of a sweep rejects for weather", async () => {
    const problem = {
      ...onePerStep(departure("A", "10:00"), departure("B", "12:00")),
      scenarios: [scenario("Fog", 0)],
    };
    const points = await sweep(problem, [0, 50, 1000], { rules: RULES });
    expect(points.map(({ evaluation, lowerBound }) => [evaluation.rejected, lowerBound])).toEqual([
      [0, 0],
      [0, 100],
      [0, 2000],
    ]);
  });
});

describe("ground time", () => {
  const turn = (maxMinutes?: number) =>
    problemOf([arrival("A", "09:00"), departure("D", "10:00")], {
      links: [link("A", "D", 60, maxMinutes)],
      capacities: [closed("00:00", "11:55", { kind: "departure" })],
    });

  test("grows by no more than the setting, or than the turnaround states", async () => {
    expect(await shiftsOf(turn())).toEqual([90, 120]);
    expect(await shiftsOf(turn(), { guidelines: { maxGroundTimeGrowthMinutes: 0 } })).toEqual([120, 120]);
    expect(await shiftsOf(turn(300))).toEqual([0, 120]);
  });

  test("does not force a held or pinned pair off its times", async () => {
    const held = [
      { requestId: "A", shiftMinutes: 0 },
      { requestId: "D", shiftMinutes: 120, requestedOrHeldOnly: true },
    ];
    expect(await shiftsOf(turn(), { held })).toEqual([0, 120]);
    expect(await shiftsOf(turn(), { pins: pinsOf({ A: 0 }) })).toEqual([0, 120]);
  });
});

describe("one flight keeps one time", () => {
  const series = (more = {}, tuesdayClosedUntil = "10:10") =>
    problemOf(
      [
        departure("MON", "10:00", { ...ONE_WEEK, ...LATER, days: "1" }),
        departure("TUE", "10:00", { ...ONE_WEEK, ...LATER, days: "2", maxLaterMinutes: 60, ...more }),
      ],
      {
        ...ONE_WEEK,
        capacities: [closed("10:00", tuesdayClosedUntil, { days: "2" })],
      },
    );

  test("unless its times may differ", async () => {
    expect(await shiftsOf(series())).toEqual([15, 15]);
    expect(await shiftsOf(series({ timesMayDiffer: true }))).toEqual([0, 15]);
  });

  test("and loses only the series that has no room", async () => {
    expect(await shiftsOf(series({}, "12:00"))).toEqual([0, null]);
  });

  test("but not against the times that it holds", async () => {
    const held = [
      { requestId: "MON", shiftMinutes: 0 },
      { requestId: "TUE", shiftMinutes: 15 },
    ];
    expect(await shiftsOf(series(), { held })).toEqual([0, 15]);
  });
});

test("a movement that no time could serve costs only its own flight", async () => {
  const requests = [
    arrival("IN", "09:00"),
    departure("OUT", "10:00"),
    arrival("END", "12:00", { airport: "SZX", ...STILL }),
    departure("ON", "14:00", { airport: "SZX" }),
  ];
  const links = [link("IN", "OUT", 45), link("OUT", "END", 120, 120), link("END", "ON", 45)];
  const problem = problemOf(requests, { links, capacities: [closed("11:00", "13:00", { airport: "SZX" })] });
  expect(await shiftsOf(problem)).toEqual([0, null, null, 0]);
});
