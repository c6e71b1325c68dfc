import { DEFAULT_WEIGHTS, operatingDays, type Problem, type Rules, type Shifts } from "#libs/domain/index.ts";
import { evaluate } from "./index.ts";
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
} from "./testing/builders.ts";
import { everyAllocation, seeds, tinyCase } from "./testing/tiny-cases.ts";

const score = (problem: Problem, shifts: Shifts, rules?: Rules) => evaluate(problem, shifts, DEFAULT_WEIGHTS, rules);
const broken = (problem: Problem, shifts: Shifts, rules?: Rules) =>
  score(problem, shifts, rules).faults.map(({ rule }) => rule);

describe("declared capacity", () => {
  const three = [departure("A", "08:00"), arrival("B", "08:05"), departure("C", "08:10")];
  const under = (...capacities: Problem["capacities"]) => score(problemOf(three, { capacities }), [0, 0, 0]);

  test.each([
    [4, 0],
    [3, 0],
    [2, 1],
    [1, 4],
  ])("three movements under a rolling limit of %i make %i conflicts", (limit, conflicts) => {
    expect(under(capacity(limit, { windowMinutes: 15 }))).toMatchObject({
      declaredConflicts: conflicts,
      feasible: conflicts === 0,
    });
  });

  test("a window leaves out its end", () => {
    expect(under(capacity(2, { windowMinutes: 10 })).feasible).toBe(true);
  });

  test("a limit counts only its own kind and airport", () => {
    expect(under(capacity(1, { windowMinutes: 15, kind: "arrival" }), capacity(0, { airport: "SZX" })).feasible).toBe(
      true,
    );
    expect(under(capacity(1, { windowMinutes: 15, kind: "departure" })).declaredConflicts).toBe(1);
  });

  test("windows start only at their step, and the lowest limit on one holds", () => {
    const stepped = { windowMinutes: 15, stepMinutes: 15 };
    expect(under(capacity(2, { ...stepped, fromMinutes: 5 })).feasible).toBe(true);
    expect(under(capacity(9, stepped), capacity(2, stepped), capacity(5, stepped)).declaredConflicts).toBe(1);
  });

  test("a fault names its window and the requests in it", () => {
    expect(under(capacity(2, { windowMinutes: 15 })).faults).toMatchObject([
      {
        rule: "capacity",
        requestIds: ["A", "B", "C"],
        message: "CAN has 3 movements in 08:00-08:15 on 2027-03-29, and the limit is 2",
      },
    ]);
  });

  test("a window runs over midnight", () => {
    const requests = [
      departure("A", "23:55"),
      departure("B", "00:00", { firstDate: "2027-03-30", lastDate: "2027-03-30" }),
    ];
    const problem = problemOf(requests, { ...ONE_WEEK, capacities: [capacity(1, { windowMinutes: 10 })] });
    expect(score(problem, [0, 0]).faults).toMatchObject([
      { window: { date: "2027-03-29", startMinutes: at("23:55") }, requestIds: ["A", "B"] },
    ]);
    expect(broken(problem, [0, 5])).toEqual([]);
  });

  test.each([
    [-5, []],
    [0, ["capacity"]],
    [30, ["capacity"]],
    [35, []],
  ])("a curfew, with a shift of %i", (shift, rules) => {
    const problem = problemOf([departure("A", "02:00")], { capacities: [capacity(0, between("02:00", "02:30"))] });
    expect(broken(problem, [shift])).toEqual(rules);
  });

  test("series on other weekdays or other weeks never meet", () => {
    const month = { firstDate: "2027-03-29", lastDate: "2027-04-25" };
    const requests = [
      departure("A", "08:00", { ...month, days: "1", everyWeeks: 2 }),
      departure("B", "08:00", { ...month, firstDate: "2027-04-05", days: "1", everyWeeks: 2 }),
      departure("C", "08:00", { ...month, days: "234567" }),
    ];
    expect(broken(problemOf(requests, { ...month, capacities: [capacity(1, month)] }), [0, 0, 0])).toEqual([]);
  });

  test("only the first faults are listed, and all are counted", () => {
    const { faults, faultCount } = under(capacity(0, { windowMinutes: 120 }));
    expect([faults.length, faultCount]).toEqual([20, 26]);
  });
});

describe("links", () => {
  const flight = problemOf([departure("A", "08:00"), arrival("B", "09:00", { airport: "SYX" })], {
    links: [link("A", "B", 50, 75)],
  });
  const turnaround = (most?: number) =>
    problemOf([arrival("A", "08:00"), departure("B", "09:00")], { links: [link("A", "B", 45, most)] });

  test.each([
    [-15, ["flight_duration"]],
    [-10, []],
    [0, []],
    [15, []],
    [20, ["flight_duration"]],
  ])("a flight that is longer by %i minutes", (shift, rules) => {
    expect(broken(flight, [0, shift])).toEqual(rules);
  });

  test.each([
    [-20, ["turnaround"]],
    [-15, []],
    [30, []],
    [35, ["turnaround"]],
  ])("a turnaround that is longer by %i minutes", (shift, rules) => {
    expect(broken(turnaround(90), [0, shift])).toEqual(rules);
  });

  test("a turnaround without a maximum may last any time", () => {
    expect(broken(turnaround(), [0, 600])).toEqual([]);
  });

  test("both ends are allocated, or neither", () => {
    expect([broken(flight, [0, null]), broken(flight, [null, 0]), broken(flight, [null, null])]).toEqual([
      ["linked_together"],
      ["linked_together"],
      [],
    ]);
  });
});

describe("how far a request may move", () => {
  test.each([
    [-15, ["max_shift"]],
    [-10, []],
    [20, []],
    [25, ["max_shift"]],
    [3, ["time_grid"]],
  ])("its own limits, with a shift of %i", (shift, rules) => {
    expect(
      broken(problemOf([departure("A", "08:00", { maxEarlierMinutes: 10, maxLaterMinutes: 20 })]), [shift]),
    ).toEqual(rules);
  });

  test("24 hours by default, and no further than the coordinator's cap", () => {
    const problem = problemOf([departure("A", "08:00")], ONE_WEEK);
    expect([1440, 1445].map((shift) => broken(problem, [shift]))).toEqual([[], ["max_shift"]]);
    expect([-35, -30, 30, 35].map((shift) => broken(problem, [shift], { maxShiftMinutes: 30 }).length)).toEqual([
      1, 0, 0, 1,
    ]);
  });

  test("every operation stays inside the period", () => {
    const problem = problemOf([departure("A", "12:00", ONE_WEEK)], ONE_WEEK);
    expect([-725, -720, 715, 720].map((shift) => broken(problem, [shift]))).toEqual([
      ["inside_period"],
      [],
      [],
      ["inside_period"],
    ]);
  });

  test("a pin must be kept, and outranks the limits on a shift", () => {
    const problem = problemOf([departure("A", "08:00", { maxLaterMinutes: 0 })]);
    expect([30, 0, null].map((shift) => broken(problem, [shift], { pins: pinsOf({ A: 30 }) }))).toEqual([
      [],
      ["pin"],
      ["pin"],
    ]);
    expect(broken(problem, [0], { pins: pinsOf({ A: null }) })).toEqual(["pin"]);
  });

  test("under priorities, a changed historic stays between its wish and its historic time", () => {
    const changed = { priorityClass: "changed_historic", historicTimeMinutes: at("08:20") } as const;
    const allowed = (more: object, rules: Rules) =>
      [-5, 0, 10, 20, 25].filter(
        (shift) => score(problemOf([departure("A", "08:00", { ...changed, ...more })]), [shift], rules).feasible,
      );
    expect(allowed({}, {})).toEqual([-5, 0, 10, 20, 25]);
    expect(allowed({}, { priorityOrder: "changes_first" })).toEqual([0, 10, 20]);
    expect(allowed({ requestedOrHistoricOnly: true }, { priorityOrder: "changes_first" })).toEqual([0, 20]);
    expect(allowed({}, { priorityOrder: "changes_in_pool", maxShiftMinutes: 5 })).toEqual([0, 20]);
  });
});

describe("the objective", () => {
  test("displacement and rejection count once for each date", () => {
    const requests = [
      departure("A", "08:00", { ...ONE_WEEK, days: "135" }),
      departure("B", "08:00", ONE_WEEK),
      departure("C", "08:00", { ...ONE_WEEK, days: "67", rejectionCost: 4 }),
    ];
    expect(score(problemOf(requests, ONE_WEEK), [-20, null, null])).toMatchObject({
      displacement: 12,
      rejection: 218,
      objective: 230,
      moved: 1,
      rejected: 2,
    });
  });

  test("a flight's arrival pays only for a changed duration, on the dates that both ends operate", () => {
    const requests = [
      departure("A", "23:00", { ...ONE_WEEK, days: "123" }),
      arrival("B", "01:00", { ...ONE_WEEK, days: "345" }),
    ];
    const problem = problemOf(requests, { ...ONE_WEEK, links: [link("A", "B", 100, 140, 1)] });
    expect(score(problem, [10, 10])).toMatchObject({ displacement: 6, duration: 0, feasible: true });
    expect(score(problem, [0, 15])).toMatchObject({ displacement: 0, duration: 5 * 3 * 2, discrepancy: 30 });
  });

  test("the worst scenario is the worst for this allocation, and percentages round down", () => {
    const problem = problemOf([departure("A", "08:00"), departure("B", "08:00"), departure("C", "08:00")], {
      capacities: [capacity(3)],
      scenarios: [
        scenario("Fog", 60, { limitUnit: "percent", ...between("08:00", "08:00") }),
        scenario("Storm", 0, between("08:05", "09:00")),
      ],
    });
    expect(score(problem, [0, 0, 0])).toMatchObject({ worstCaseConflicts: 2, objective: 10 });
    expect(score(problem, [5, 5, 10])).toMatchObject({
      conflictsByScenario: [
        { scenario: "Fog", conflicts: 0 },
        { scenario: "Storm", conflicts: 3 },
      ],
      objective: 4 + 15,
    });
  });

  test("a scenario never raises a limit or makes a window, and without one there is no worst case", () => {
    const requests = [departure("A", "08:00"), departure("B", "08:00"), departure("C", "08:00", { airport: "SZX" })];
    const worstOf = (scenarios: Problem["scenarios"]) =>
      score(problemOf(requests, { capacities: [capacity(1)], scenarios }), [0, 0, 0]).worstCaseConflicts;
    expect([
      worstOf([scenario("Fair", 9)]),
      worstOf([scenario("Elsewhere", 0, { airport: "SZX" })]),
      worstOf([]),
    ]).toEqual([1, 1, 0]);
  });

  test("a replan pays for each published time that is moved or taken away", () => {
    const problem = problemOf(
      ["A", "B", "C", "D", "E"].map((id) => departure(id, "08:00", { ...ONE_WEEK, days: "12" })),
      ONE_WEEK,
    );
    const replan = { published: pinsOf({ A: 5, B: 5, C: 5, D: null }), moveCost: 3 };
    expect(score(problem, [5, 0, null, 0, 0], { replan })).toMatchObject({
      replanCost: 12,
      discrepancy: 62,
      objective: 74,
    });
  });

  test("an allocation of the wrong length is refused", () => {
    expect(() => score(problemOf([departure("A", "08:00")]), [])).toThrow("Expected 1 shifts, but got 0.");
  });
});

/** Conflicts in minutes since 1970, window by window, with none of the library's tables. */
function countByHand(problem: Problem, shifts: Shifts, rows: Problem["scenarios"][number]["rows"]) {
  const movements = problem.requests.flatMap((request, index) =>
    shifts[index] === null
      ? []
      : operatingDays(request).map((day) => ({
          ...request,
          minute: day * 1440 + request.timeMinutes + shifts[index]!,
        })),
  );
  let conflicts = 0;
  for (const window of problem.capacities) {
    for (const day of operatingDays({ ...window, lastDate: problem.lastDate })) {
      for (let start = window.fromMinutes; start <= window.toMinutes; start += window.stepMinutes) {
        const load = movements.filter(({ airport, kind, minute }) => {
          const offset = minute - day * 1440 - start;
          return (
            offset >= 0 &&
            offset < window.windowMinutes &&
            airport === window.airport &&
            [kind, "total"].includes(window.kind)
          );
        }).length;
        if (load === 0) continue;
        const lowered = rows
          .filter(
            (row) =>
              row.airport === window.airport &&
              start >= row.fromMinutes &&
              start <= row.toMinutes &&
              operatingDays(row).includes(day),
          )
          .map(({ limit, limitUnit }) => (limitUnit === "percent" ? Math.floor((window.limit * limit) / 100) : limit));
        conflicts += Math.max(0, load - Math.min(window.limit, ...lowered));
      }
    }
  }
  return conflicts;
}

test("conflicts agree with a count window by window, on random cases", () => {
  for (const seed of seeds(25)) {
    const problem = tinyCase(seed);
    const shifts = everyAllocation(problem).at(-seed * 7)!;
    const { declaredConflicts, conflictsByScenario } = score(problem, shifts);
    expect([declaredConflicts, ...conflictsByScenario.map(({ conflicts }) => conflicts)]).toEqual(
      [[], ...problem.scenarios.map(({ rows }) => rows)].map((rows) => countByHand(problem, shifts, rows)),
    );
  }
});
