import { DEFAULT_WEIGHTS, type Problem, type Rules, type Shifts } from "#libs/domain/index.ts";
import { evaluate, Explainer } from "../index.ts";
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
} from "../testing/builders.ts";
import { everyAllocation, seeds, tinyCase } from "../testing/tiny-cases.ts";

const explain = (problem: Problem, shifts: Shifts, id: string, rules?: Rules) =>
  new Explainer(problem, shifts, DEFAULT_WEIGHTS, rules).explain(id)!;
const kinds = (...args: Parameters<typeof explain>) => explain(...args).reasons.map(({ kind }) => kind);

const crowded = problemOf([departure("A", "08:00"), departure("B", "08:00", { airline: "BB" })], {
  capacities: [capacity(1)],
});

test("a request that has its time, or is unknown, has no explanation", () => {
  expect([explain(crowded, [0, 5], "A"), explain(crowded, [0, 5], "Z")]).toEqual([null, null]);
});

test.each([[15], [null]])(
  "a full window is named with its dates, load and limit, and the nearest times (shift %p)",
  (shift) => {
    const requests = [departure("A", "08:00", ONE_WEEK), departure("B", "08:00", { ...ONE_WEEK, days: "13" })];
    const problem = problemOf(requests, {
      ...ONE_WEEK,
      capacities: [capacity(1, { windowMinutes: 15, stepMinutes: 15 })],
    });
    const window = {
      airport: "CAN",
      kind: "total",
      startMinutes: at("08:00"),
      dates: ["2027-03-29", "2027-03-31"],
      load: 1,
      limit: 1,
    };
    expect(explain(problem, [0, shift], "B")).toMatchObject({
      reasons: [{ kind: "capacity", windows: [window] }],
      summary: expect.stringContaining(
        "CAN is full in 08:00-08:15 on 2 dates from 2027-03-29, with 1 movement against a limit of 1.",
      ),
      earlier: { timeMinutes: at("07:55") },
      later: { timeMinutes: at("08:15") },
    });
  },
);

test("a curfew is called one, and no time is offered past a request's own limit", () => {
  const problem = problemOf([departure("A", "02:00", { maxEarlierMinutes: 30 })], {
    capacities: [capacity(0, between("01:00", "05:55"))],
  });
  expect(explain(problem, [null], "A")).toMatchObject({
    summary: expect.stringContaining("CAN is closed"),
    earlier: null,
    later: { shiftMinutes: 240 },
  });
});

describe("links", () => {
  const pulled = (airline: string) =>
    problemOf(
      [
        departure("OUT", "07:00", { airport: "SYX" }),
        arrival("IN", "08:00", { airline, flight: "77" }),
        departure("OTHER", "08:00", { airline: "CC" }),
      ],
      {
        links: [link("OUT", "IN", 60, 60)],
        capacities: [capacity(1)],
      },
    );

  test("the flight that pulled a request is named, with its full window", () => {
    expect(explain(pulled("AA"), [5, 5, 0], "OUT")).toMatchObject({
      reasons: [{ kind: "link", linkedRequestId: "IN", windows: [{ airport: "CAN" }] }],
      summary: expect.stringContaining("the arrival of AA77 at CAN"),
      earlier: {
        chain: [
          { requestId: "OUT", shiftMinutes: -5 },
          { requestId: "IN", shiftMinutes: -5 },
        ],
      },
    });
  });

  test("nothing of another airline is named, even through a link", () => {
    expect(JSON.stringify(explain(pulled("BB"), [5, 5, 0], "OUT"))).not.toMatch(/"IN"|BB|77|OTHER|CC/);
  });

  test("requested times that break their own link are the reason", () => {
    const problem = problemOf([arrival("A", "08:00"), departure("B", "08:20")], { links: [link("A", "B", 30)] });
    expect(explain(problem, [0, 10], "B").summary).toContain("a turnaround of 20 minutes, under its minimum of 30");
  });
});

test("a move that guards against weather names the scenario", () => {
  const problem = { ...crowded, capacities: [capacity(2)], scenarios: [scenario("Calm", 2), scenario("Fog", 1)] };
  expect(explain(problem, [0, 5], "B").reasons).toMatchObject([
    { kind: "scenario", scenario: "Fog", windows: [{ load: 1, limit: 1 }] },
  ]);
  expect(new Explainer(problem, [0, 5], { ...DEFAULT_WEIGHTS, tau: 0 }).reasons("B")).toMatchObject([
    { kind: "unforced" },
  ]);
});

test("that scenario is still named once a later change has made another the worst", () => {
  const requests = [...crowded.requests, departure("C", "12:00"), departure("D", "12:00")];
  const scenarios = [scenario("Fog", 1, between("08:00", "09:00")), scenario("Storm", 0, between("12:00", "12:00"))];
  const problem = problemOf(requests, { capacities: [capacity(2)], scenarios });
  expect(explain(problem, [0, 5, 0, 0], "B").summary).toContain("would add 1 conflict in bad weather: in scenario Fog");
});

describe("the coordinator's rules", () => {
  const roomy = { ...crowded, capacities: [capacity(2)] };

  test("a pin, a published time, or nothing at all", () => {
    expect(kinds(roomy, [0, 5], "B", { pins: pinsOf({ B: 5 }) })).toEqual(["pin"]);
    expect(kinds(roomy, [0, 5], "B", { replan: { published: pinsOf({ B: 5 }), moveCost: 3 } })).toEqual(["replan"]);
    expect(kinds(roomy, [0, 5], "B")).toEqual(["unforced"]);
  });

  test("fairness, where giving one airline its time would leave the other with all the displacement", () => {
    expect(kinds(roomy, [-5, 5], "B", { fairnessFactor: 1.2 })).toEqual(["fairness"]);
  });

  test("a higher class in the full window, and a fall back to the historic time", () => {
    const changed = { priorityClass: "changed_historic", historicTimeMinutes: at("08:20") } as const;
    const problem = {
      ...crowded,
      requests: [departure("A", "08:00", { priorityClass: "historic" }), departure("B", "08:00", changed)],
    };
    expect(kinds(problem, [0, 20], "B")).toEqual(["capacity"]);
    expect(explain(problem, [0, 20], "B", { priorityOrder: "changes_first" }).summary).toMatch(
      /higher priority class.*historic time of 08:20/,
    );
  });
});

test("on random cases, an optimum has a reason for every move, and the times offered are the nearest that fit", () => {
  let explained = 0;
  for (const seed of seeds(20)) {
    const tiny = tinyCase(seed);
    const problem = { ...tiny, requests: tiny.requests.map((request) => ({ ...request, airline: "AA" })) };
    const feasible = everyAllocation(problem)
      .map((shifts) => ({ shifts, ...evaluate(problem, shifts, DEFAULT_WEIGHTS) }))
      .filter((each) => each.feasible);
    const { shifts } = feasible.reduce((best, each) => (each.objective < best.objective ? each : best));
    const explainer = new Explainer(problem, shifts, DEFAULT_WEIGHTS);
    problem.requests.forEach(({ id }, index) => {
      if (shifts[index] === 0) return;
      const { reasons, earlier, later } = explainer.explain(id)!;
      const chain = new Set([id]);
      for (const member of chain)
        for (const { fromId, toId } of problem.links) if ([fromId, toId].includes(member)) chain.add(fromId).add(toId);
      const open = feasible
        .filter((other) =>
          problem.requests.every((request, at) => chain.has(request.id) || other.shifts[at] === shifts[at]),
        )
        .map((other) => other.shifts[index] ?? 0);
      expect(reasons[0].kind).not.toBe("unforced");
      expect(earlier?.shiftMinutes ?? -Infinity).toBe(Math.max(...open.filter((shift) => shift < 0)));
      expect(later?.shiftMinutes ?? Infinity).toBe(Math.min(...open.filter((shift) => shift > 0)));
      explained++;
    });
  }
  expect(explained).toBeGreaterThan(30);
});
