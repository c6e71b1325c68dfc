import { DEFAULT_GUIDELINES, DEFAULT_WEIGHTS, type Problem, type Rules, type Shifts } from "#libs/domain/index.ts";
import { Explainer } from "../index.ts";
import {
  arrival,
  between,
  capacity,
  departure,
  link,
  ONE_WEEK,
  pinsOf,
  problemOf,
  scenario,
} from "../testing/builders.ts";

const explain = (problem: Problem, shifts: Shifts, id: string, rules?: Rules, tau = 5) =>
  new Explainer(problem, shifts, { ...DEFAULT_WEIGHTS, tau }, rules).explain(id)!;

const FIXED = { maxEarlierMinutes: 0, maxLaterMinutes: 0 };
const LATER = { maxEarlierMinutes: 0 };
const OTHER = { airline: "XX", flight: "99" };
const GUIDELINES = { guidelines: DEFAULT_GUIDELINES };
const closed = (from: string, to: string, more = {}) => capacity(0, { ...between(from, to), ...more });

describe("a rejection", () => {
  const closedUntil = (last: string, more = {}) =>
    problemOf([departure("A", "08:00", { ...LATER, ...more })], { capacities: [closed("08:00", last)] });

  test.each([
    [
      "10:30",
      "price",
      "It is rejected for its price. The nearest time with room is 10:35, but that move costs more than a rejection.",
    ],
    ["10:25", "price", "The nearest time with room is 10:30, but that move costs as much as a rejection."],
    ["10:20", "unused_room", "The nearest time with room is 10:25, but this allocation does not use that."],
  ])("with no room until %s is for %s", (last, cause, words) => {
    expect(explain(closedUntil(last), [null], "A").reasons).toMatchObject([
      { kind: "capacity", cause, message: expect.stringContaining(words), windows: [{ limit: 0 }] },
    ]);
  });

  test("has no price under the guidelines", () => {
    expect(explain(closedUntil("12:00"), [null], "A", GUIDELINES).reasons[0].cause).toBe("unused_room");
  });

  test("marks the day of a nearest time across midnight", () => {
    const request = departure("A", "08:00", { firstDate: "2027-03-30", lastDate: "2027-03-30", maxLaterMinutes: 0 });
    const problem = problemOf([request], {
      ...ONE_WEEK,
      capacities: [closed("23:00", "23:55"), closed("00:00", "08:00")],
    });
    expect(explain(problem, [null], "A").summary).toContain("is 22:55 on the day before");
  });

  test("says that no time in its range has room, or could serve it at all", () => {
    const taken = problemOf([departure("A", "08:00", FIXED), departure("X", "08:00", OTHER)], {
      capacities: [capacity(1)],
    });
    expect(explain(taken, [null, 0], "A").summary).toMatch(/^No time in its range has room\. CAN is full/);
    expect(explain(closedUntil("09:00", FIXED), [null], "A").summary).toMatch(/^No time in its range could serve it/);
  });

  test("does not deny room where only a linked request would have to move", () => {
    const requests = [arrival("A", "07:00", FIXED), departure("D", "08:00", LATER)];
    const problem = problemOf(requests, { links: [link("A", "D", 30)], capacities: [closed("08:00", "14:00")] });
    expect(explain(problem, [null, null], "A").summary).toMatch(
      /for its price\. Its own time has room if the requests linked to it move/,
    );
  });

  test("is for weather where the time with room would add conflicts that cost more", () => {
    const problem = problemOf([departure("A", "08:00", LATER), departure("X", "08:00", OTHER)], {
      capacities: [capacity(1)],
      scenarios: [scenario("Fog", 0)],
    });
    expect(explain(problem, [null, 0], "A", {}, 40).summary).toMatch(
      /^It is rejected for weather\..*The nearest time with room is 08:05/,
    );
  });
});

describe("weather", () => {
  const fog = { capacities: [capacity(2)], scenarios: [scenario("Fog", 1, between("08:00", "08:10"))] };

  test.each([["historic"], ["new_entrant"]] as const)(
    "is why a %s moved, though a lower class has filled its time",
    (priorityClass) => {
      const requests = [
        departure("A", "08:00", { priorityClass }),
        departure("B", "08:00", { priorityClass }),
        departure("X", "08:00", OTHER),
      ];
      const { reasons, summary } = explain(problemOf(requests, fog), [0, -5, 0], "B", {
        priorityOrder: "changes_first",
      });
      expect(reasons[0]).toMatchObject({ kind: "scenario", scenario: "Fog" });
      expect(summary).toMatch(/^It is moved for weather\..*Lower priority classes/);
      expect(summary).not.toMatch(/is full|XX|99/);
    },
  );

  test("is not blamed where its own class fills declared capacity", () => {
    const requests = ["A", "B", "C"].map((id) => departure(id, "08:00", { priorityClass: "historic" }));
    expect(
      explain(problemOf(requests, fog), [0, -5, 0], "B", { priorityOrder: "changes_first" }).reasons,
    ).toMatchObject([{ kind: "capacity" }]);
  });

  test("is why a flight went past the nearest time with room", () => {
    const requests = [
      departure("A", "08:00", LATER),
      ...["08:00", "08:00", "08:05", "08:10"].map((time, n) => departure(`X${n}`, time, OTHER)),
    ];
    expect(explain(problemOf(requests, fog), [15, 0, 0, 0, 0], "A").summary).toMatch(
      /^CAN is full.*moved further for weather\. The nearest time with room is 08:05/,
    );
  });

  test("is never worded as a broken limit", () => {
    const requests = ["A", "B", "C", "D"].map((id) => departure(id, "08:00"));
    expect(explain(problemOf(requests, { ...fog, capacities: [capacity(4)] }), [0, 0, 0, -5], "D").summary).toBe(
      "It is moved for weather. Its requested time would add 1 conflict to the worst case: in scenario Fog, CAN could take only 1 movement in 08:00-08:05 on 2027-03-29.",
    );
  });
});

test("a quoted load is the allocation's own, without the linked requests that are tried beside it", () => {
  const requests = [arrival("A", "08:00"), departure("D", "08:30"), departure("X", "08:10", OTHER)];
  const hourly = (limit: number) =>
    problemOf(requests, {
      links: [link("A", "D", 30, 30)],
      capacities: [capacity(limit, { windowMinutes: 60, stepMinutes: 60 })],
    });
  expect(explain(hourly(1), [110, 110, 0], "A").summary).toContain("with 1 movement against a limit of 1");
  expect(explain(hourly(2), [30, 30, 0], "A").summary).toContain("no room for both it and the requests linked to it");
});

describe("the guidelines", () => {
  test("ground time takes an arrival along with its departure, unless the airline set the maximum", () => {
    const turn = (maxMinutes?: number) =>
      problemOf([arrival("A", "07:00"), departure("D", "08:00", { flight: "2" })], {
        links: [link("A", "D", 60, maxMinutes)],
        capacities: [closed("08:00", "08:55")],
      });
    expect(explain(turn(), [30, 60], "A", GUIDELINES).reasons).toMatchObject([
      {
        kind: "link",
        cause: "ground_time",
        linkedRequestId: "D",
        message: expect.stringContaining("at most 30 minutes"),
      },
    ]);
    expect(explain(turn(90), [30, 60], "A", GUIDELINES).summary).toMatch(/^It is linked to/);
  });

  describe("one flight keeps one time", () => {
    const week = (tuesday = {}) =>
      problemOf(
        [
          departure("MON", "08:00", { ...ONE_WEEK, days: "1" }),
          departure("TUE", "08:00", { ...ONE_WEEK, days: "2", ...tuesday }),
          departure("X", "08:00", { ...ONE_WEEK, days: "1", ...OTHER }),
        ],
        { ...ONE_WEEK, capacities: [capacity(1)] },
      );

    test("so a series with room follows one without", () => {
      expect(explain(week(), [5, 5, 0], "TUE", GUIDELINES).reasons).toMatchObject([
        { cause: "one_time", linkedRequestId: "MON" },
      ]);
      expect(explain(week({ timesMayDiffer: true }), [5, 5, 0], "TUE", GUIDELINES).reasons[0].kind).toBe("unforced");
    });

    test("so a series is rejected where the others' time is full for it", () => {
      expect(explain(week(), [null, 0, 0], "MON", GUIDELINES).reasons[0].cause).toBe("one_time");
    });
  });

  test("a movement that no time could serve takes only its own flight, and names no other airline", () => {
    const day = (airline: string) =>
      problemOf(
        [
          departure("OUT", "01:00", { airport: "SYX" }),
          arrival("IN", "02:00", { ...FIXED, airline }),
          departure("NEXT", "05:00", { flight: "2" }),
        ],
        {
          links: [link("OUT", "IN", 60, 60), link("IN", "NEXT", 30)],
          capacities: [closed("00:00", "05:00")],
        },
      );
    const shifts = [null, null, 5];
    expect(explain(day("AA"), shifts, "OUT", GUIDELINES).reasons[0]).toMatchObject({
      cause: "unservable",
      linkedRequestId: "IN",
    });
    expect(explain(day("AA"), shifts, "NEXT", GUIDELINES)).toMatchObject({
      reasons: [{ kind: "capacity" }],
      later: { shiftMinutes: 5 },
    });
    expect(JSON.stringify(explain(day("XX"), shifts, "OUT", GUIDELINES))).not.toMatch(/XX|"IN"/);
  });
});

test("a held slot that is kept says so once", () => {
  const problem = problemOf([departure("A", "09:00"), departure("X", "09:00", OTHER)], { capacities: [capacity(1)] });
  const rules = {
    held: [{ requestId: "A", shiftMinutes: -60 }],
    replan: { published: pinsOf({ A: -60 }), moveCost: 3 },
  };
  expect(explain(problem, [-60, 0], "A", rules).summary).toMatch(/^CAN is full.*It keeps the slot that it holds\.$/);
  expect(explain(problem, [-60, null], "A", rules).summary).toBe("It keeps the slot that it holds.");
});
