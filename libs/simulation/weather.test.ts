import { checkProblem, type WeatherObservation } from "#libs/domain/index.ts";
import { at, between, capacity, departure, ONE_WEEK, problemOf, scenario } from "#libs/evaluation/testing/builders.ts";
import { DEFAULT_WEATHER_RULES, replay, scenariosFromWeather, simulateScenarios, unseenScenarios } from "./index.ts";

const scope = { ...ONE_WEEK, airports: ["CAN", "SZX"] };

describe("simulated scenarios", () => {
  test("are valid, keep to the lowest percentage, and grow from the same seed", () => {
    const scenarios = simulateScenarios({ ...scope, count: 30, lowestPercent: 75, seed: 3 });
    const capacities = scope.airports.map((airport) => capacity(5, { airport }));
    expect(checkProblem(problemOf([], { ...ONE_WEEK, capacities, scenarios }))).toEqual([]);
    expect(Math.min(...scenarios.flatMap(({ rows }) => rows.map(({ limit }) => limit)))).toBe(75);
    expect(simulateScenarios({ ...scope, count: 5, lowestPercent: 75, seed: 3 })).toEqual(scenarios.slice(0, 5));
  });

  test("strike when an airport has traffic", () => {
    for (const { rows } of simulateScenarios({ ...scope, airports: ["CAN"], requests: [departure("A", "01:00")] })) {
      expect(rows.some(({ fromMinutes, toMinutes }) => fromMinutes <= 60 && 60 <= toMinutes)).toBe(true);
    }
  });
});

describe("scenarios from weather history", () => {
  const seen = (day: number, hour: number, values: Partial<WeatherObservation> = {}): WeatherObservation => ({
    ...{
      airport: "CAN",
      utcMs: Date.UTC(2013, 0, day, hour),
      visibilityMetres: 10_000,
      windKnots: 5,
      precipitationMm: 0,
    },
    ...values,
  });
  const derive = (observations: WeatherObservation[], options = {}) =>
    scenariosFromWeather(observations, DEFAULT_WEATHER_RULES, { ...scope, ...options });
  const names = (scenarios: readonly { name: string }[]) => scenarios.map(({ name }) => name.slice(-2));
  const FOG = { visibilityMetres: 300 };

  test.each([
    [{ visibilityMetres: 4800 }, undefined],
    [{ visibilityMetres: 4799 }, 85],
    [{ windKnots: 19.9 }, undefined],
    [{ windKnots: 20 }, 85],
    [{ precipitationMm: 2.5 }, 80],
    [{ windKnots: 35, visibilityMetres: 1000 }, 60],
  ])("%j leaves %p percent", (values, percent) => {
    expect(derive([seen(1, 8, values)]).scenarios[0]?.rows[0].limit).toBe(percent);
  });

  test("a run of hours is one row, on the period's clock and for all of its dates", () => {
    expect(
      derive([seen(1, 17, FOG), seen(1, 18, FOG), seen(1, 19)], { utcOffsetMinutes: 480 }).scenarios,
    ).toMatchObject([
      {
        name: "2013-01-02",
        rows: [{ airport: "CAN", ...ONE_WEEK, ...between("01:00", "02:55"), limit: 50, limitUnit: "percent" }],
      },
    ]);
  });

  test("the worst distinct days across the network are kept, and the rest are left to replay", () => {
    const history = [
      seen(1, 8, FOG),
      seen(2, 8, FOG),
      seen(3, 8, FOG),
      seen(3, 8, { ...FOG, airport: "SZX" }),
      seen(4, 8, { windKnots: 20 }),
      seen(5, 8),
    ];
    const { scenarios, otherDays } = derive(history, { count: 3 });
    expect([names(scenarios), names(otherDays)]).toEqual([
      ["03", "01", "04"],
      ["02", "05"],
    ]);
  });

  test("fog at the peak ranks above longer fog at night", () => {
    const history = [seen(1, 2, FOG), seen(1, 3, FOG), seen(2, 8, FOG)];
    const requests = ["A", "B", "C"].map((id) => departure(id, "08:30"));
    expect([names(derive(history).scenarios), names(derive(history, { requests }).scenarios)]).toEqual([
      ["01", "02"],
      ["02", "01"],
    ]);
  });

  test("impossible and missing values take no capacity away, and are reported", () => {
    const { scenarios, warnings } = derive([
      seen(1, 8, { windKnots: 911 }),
      seen(1, 11, { visibilityMetres: undefined }),
      seen(1, 8, { airport: "LHR", ...FOG }),
    ]);
    expect(scenarios).toEqual([]);
    expect(warnings.join("\n")).toMatch(
      /911 knots is impossible.*\n.*without an observation: 2.*\n.*without visibility: 1.*\nSZX has no observations.*\n.*LHR/,
    );
  });

  test("a rule that makes no sense is refused by its number", () => {
    expect(() => scenariosFromWeather([], [{ measure: "windKnots", threshold: 20, percent: 120 }], scope)).toThrow(
      "Weather rule 1: the percentage",
    );
  });
});

describe("a replay", () => {
  const problem = problemOf([departure("A", "08:00"), departure("B", "08:00")], {
    capacities: [capacity(2)],
    scenarios: [scenario("Own", 0)],
  });
  const days = [scenario("Fog", 1), { name: "Fair", rows: [] }];

  test("counts delays under the other days, and not under the problem's own", () => {
    expect(replay(problem, [0, 0], days)).toMatchObject({
      days: [
        { scenario: "Fog", delayMinutes: 5, conflicts: 1 },
        { scenario: "Fair", delayMinutes: 0, conflicts: 0 },
      ],
      meanDelayMinutes: 2.5,
      worstDelayRate: 0.5,
    });
    expect(replay(problem, [0, 5], days).worstDelayMinutes).toBe(0);
  });

  test("knows the problem's own days by their rows", () => {
    const namesake = scenario("Own", 0, { toMinutes: at("12:00") });
    expect(unseenScenarios(problem, [scenario("Renamed", 0), namesake, ...days])).toEqual([namesake, ...days]);
  });
});
