import { inBackground } from "#libs/coordination/analysis/index.ts";
import { performTask, TASKS } from "#libs/coordination/analysis/tasks.ts";
import { asRequested } from "#libs/evaluation/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import {
  type Arguments,
  must,
  openPeak,
  performRun,
  publishFog,
  readVersion,
  send,
  upload,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();
const DAY = 'airport: "CAN", date: "2027-04-06"';
let peak: Awaited<ReturnType<typeof openPeak>>;
/** Versions 1 and 2. The robust one takes CZ3 out of the fog at noon. */
let classic: string;
let robust: string;

beforeAll(async () => {
  peak = await openPeak(parties);
  await publishFog(peak.season);
  classic = await peak.season.solve();
  robust = await performRun(
    parties,
    (await must(parties.coordinator, "solve", { input: { periodId: peak.season.id, tau: 10 } }, "id")).id,
  );
  await peak.season.publish(classic);
});

test("load curves set requested and allocated movements against the limits", async () => {
  const pointAt = async (start: string, focus = "") => {
    const { load } = await peak.season.read(
      `load(${DAY} ${focus}) { kind windowMinutes points { start requested allocated limit scenarioLimit } }`,
    );
    expect(load).toMatchObject([{ kind: "DEPARTURE", windowMinutes: 15 }]);
    return load[0].points.find((point: Arguments) => point.start === start);
  };
  expect(await pointAt("08:00")).toEqual({
    start: "08:00",
    requested: 2,
    allocated: null,
    limit: 1,
    scenarioLimit: null,
  });
  expect(await pointAt("08:00", "version: 1")).toMatchObject({ requested: 2, allocated: 1 });
  expect(await pointAt("12:00", 'version: 2, scenario: "Fog"')).toMatchObject({
    requested: 1,
    allocated: 0,
    limit: 1,
    scenarioLimit: 0,
  });
});

test("the heat map has the fullest window of each half hour", async () => {
  const { heatMap } = await peak.season.read(
    'heatMap(airport: "CAN", scenario: "Fog") { columnMinutes rows { date utilisation } }',
  );
  const { date, utilisation } = heatMap.rows[6];
  expect([heatMap.columnMinutes, heatMap.rows.length, date, utilisation.length]).toEqual([30, 7, "2027-04-11", 48]);
  expect([utilisation[2], utilisation[16], utilisation[24]]).toEqual([0, 2, 2]);
});

test("demand runs past midnight, and needs no capacity", async () => {
  const input = { name: "Bare", firstDate: WEEK.firstDate, lastDate: WEEK.lastDate, airports: ["CAN"] };
  const { id } = await must(parties.coordinator, "createPeriod", { input }, "id");
  const movements = [
    { airline: "CZ", flight: "1", airport: "CAN", kind: "ARRIVAL", time: "00:10", dates: { ...WEEK, days: "13" } },
  ];
  await must(parties.cz, "submitRequests", { input: { periodId: id, movements } });
  const selection = `demand(${DAY}) { arrivals departures } requestedCongestion { delayRate } conflicts { totalCount }`;
  const { demand, ...others } = await send(parties.mu, "period", { id }, selection);
  expect(demand.arrivals).toEqual(Array.from({ length: 576 }, (_, step) => Number(step === 290)));
  expect(Math.max(...demand.departures)).toBe(0);
  expect(others).toEqual({ requestedCongestion: null, conflicts: { totalCount: 0 } });
});

test("conflicts are the over-full windows, and each viewer sees their own requests in one", async () => {
  const conflicts = async (focus: string) =>
    (await peak.season.read(`conflicts(first: 1 ${focus}) { totalCount nodes { date start load limit } }`)).conflicts;
  expect(await conflicts("")).toEqual({
    totalCount: 21,
    nodes: [{ date: "2027-04-05", start: "07:50", load: 2, limit: 1 }],
  });
  expect((await conflicts("version: 1")).totalCount).toBe(0);
  expect(await conflicts('version: 1, scenario: "Fog"')).toMatchObject({
    totalCount: 21,
    nodes: [{ start: "11:50", limit: 0 }],
  });

  const inWindow = async (viewer: typeof parties.cz, focus = "") => {
    const window = `{ ${DAY}, kind: DEPARTURE, windowMinutes: 15, start: "07:50" }`;
    return (await peak.season.read(`requestsInWindow(window: ${window} ${focus}) { totalCount nodes { id } }`, viewer))
      .requestsInWindow;
  };
  expect((await inWindow(parties.coordinator)).nodes).toEqual([{ id: peak.fixed }, { id: peak.departure }]);
  expect(await inWindow(parties.mu)).toEqual({ totalCount: 1, nodes: [{ id: peak.departure }] });
  expect(await inWindow(parties.mu, "version: 1")).toEqual({ totalCount: 0, nodes: [] });
});

test.each([
  ['load(airport: "PEK", date: "2027-04-06") { kind }', "PEK is not one of"],
  ['load(airport: "CAN", date: "2027-05-01") { kind }', "outside the period"],
  ['conflicts(scenario: "Snow") { totalCount }', 'no scenario "Snow"'],
  ["conflicts(version: 9) { totalCount }", "no such version"],
  [
    `requestsInWindow(window: { ${DAY}, kind: TOTAL, windowMinutes: 7, start: "08:00" }) { totalCount }`,
    "multiple of 5",
  ],
])("%s is refused", (selection, message) => expect(peak.season.read(selection)).rejects.toThrow(message));

test("congestion falls from the requested schedule to the robust one", async () => {
  const fields = "{ declaredConflicts worstCaseConflicts delayMinutes delayRate }";
  const { requestedCongestion } = await peak.season.read(`requestedCongestion ${fields}`);
  expect(requestedCongestion).toEqual({
    declaredConflicts: 21,
    worstCaseConflicts: 42,
    delayMinutes: 210,
    delayRate: 0.5,
  });
  expect(
    await readVersion(
      parties.coordinator,
      classic,
      `congestion ${fields} asked: congestion(asRequested: true) ${fields}`,
    ),
  ).toEqual({
    congestion: { declaredConflicts: 0, worstCaseConflicts: 21, delayMinutes: 105, delayRate: 0.25 },
    asked: requestedCongestion,
  });
  expect((await readVersion(parties.coordinator, robust, `congestion ${fields}`)).congestion.delayMinutes).toBe(0);
});

test("a version reports its gain, spread, figures and dearest limits", async () => {
  const spread = (asRequested: boolean) =>
    `departureSpread(airport: "CAN", asRequested: ${asRequested}) { standardDeviation }`;
  const version = await readVersion(
    parties.coordinator,
    robust,
    `gain baseline { id } ${spread(false)} asked: ${spread(true)} costliestLimits(first: 1) { airport start saving }
     airlineFigures { code requestCount moved displacementMinutes largestShiftMinutes requestShare } airportFigures { code moved }
     slot(requestId: "${peak.noon}") { explanation { kind scenario } }`,
  );
  expect(version).toMatchObject({
    gain: 1 - 42 / 231,
    baseline: { id: classic },
    slot: { explanation: { kind: "SCENARIO", scenario: "Fog" } },
  });
  expect(version.departureSpread.standardDeviation).toBeLessThan(version.asked.standardDeviation);
  expect(version.airlineFigures[1]).toEqual({
    code: "MU",
    requestCount: 2,
    moved: 2,
    displacementMinutes: 105,
    largestShiftMinutes: 15,
    requestShare: 0.5,
  });
  expect(version.airportFigures).toEqual([
    { code: "CAN", moved: 2 },
    { code: "SZX", moved: 1 },
  ]);
  expect(version.costliestLimits).toEqual([
    { airport: "CAN", start: expect.stringMatching(/^0[78]:/), saving: expect.any(Number) },
  ]);
});

describe("a replay", () => {
  const replay = (input: Arguments, viewer = parties.coordinator) =>
    send(viewer, "replayVersion", { input }, "baseline { id } days { scenario delayMinutes baselineDelayMinutes }");

  test("sets each day of a weather history beside the tau = 0 version", async () => {
    const table = "airport,time_utc,visibility_m\nCAN,2026-01-02 12:00,100\nCAN,2026-01-01 12:00,9000\n";
    const file = upload("weather.csv", table);
    const rules = [{ measure: "VISIBILITY_METRES", threshold: 500, capacityPercent: 0 }];
    const { baseline, days } = await replay({ versionId: robust, weather: { file, rules } });
    expect(baseline).toEqual({ id: classic });
    expect(days).toMatchObject([
      { scenario: "2026-01-01", delayMinutes: 0, baselineDelayMinutes: 0 },
      { scenario: "2026-01-02", baselineDelayMinutes: 7 * 70 },
    ]);
    expect(days[1].delayMinutes).toBeLessThan(7 * 70);
  });

  test("simulates days from a seed, for the coordinator alone", async () => {
    const input = { versionId: classic, count: 3 };
    const { days } = await replay(input);
    expect(days).toHaveLength(3);
    expect((await replay(input)).days).toEqual(days);
    expect((await replay({ ...input, count: 0 })).code).toBe("INVALID_INPUT");
    expect((await replay(input, parties.cz)).code).toBe("FORBIDDEN");
  });
});

test("a large task goes to a thread, and gives the same answer there", async () => {
  const problem = generateProblem({ seed: 1, series: 1000 });
  const input = { problem, shifts: asRequested(problem) };
  const task = jest.spyOn(TASKS.congestion, "perform");
  const result = await inBackground("congestion", input);
  expect(task).not.toHaveBeenCalled();
  expect(result).toEqual(performTask("congestion", input));
});
