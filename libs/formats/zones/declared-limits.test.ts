import {
  checkProblem,
  dayNumber,
  EVERY_DAY,
  formatTime,
  isoDate,
  limitsOf,
  parseSeason,
  type Problem,
  STEP_MINUTES,
  STEPS_PER_DAY,
} from "#libs/domain/index.ts";
import { readCaseFiles } from "../case/read.ts";
import { writeCaseFiles } from "../case/write.ts";
import { caseFiles } from "../testing/files.ts";
import { airportClocks } from "./clock.ts";
import { layOutCapacity } from "./declared-limits.ts";

async function laidOut(airport: string, season: string, list: string, fields: object) {
  const { firstDate, lastDate } = parseSeason(season);
  const dates = { firstDate, lastDate };
  const entry = { airport, kind: "total", ...dates, days: EVERY_DAY, localTime: true, ...fields };
  const clocks = await airportClocks([airport]);
  const declared = { windows: [], bands: [], quotas: [], [list]: [entry] };
  const rows = layOutCapacity(declared, { ...dates, utcOffsetMinutes: 0 }, clocks);
  const problem = { ...dates, ...rows, requests: [], links: [], scenarios: [] };
  expect(checkProblem(problem).filter(({ severity }) => severity === "error")).toEqual([]);
  const localAt = (step: number) => {
    const utc = (dayNumber(firstDate) * STEPS_PER_DAY + step) * STEP_MINUTES;
    const local = utc + clocks.get(airport)(utc);
    return { day: Math.floor(local / 1440) - dayNumber(firstDate), minutes: local % 1440 };
  };
  return { ...limitsOf(problem), rows, problem, localAt };
}

function stepsOfSums(problem: Problem): string[] {
  return limitsOf(problem).quotas.flatMap(({ bands, limits }) => {
    const steps = Array.from(limits, (): number[] => []);
    for (const { sumAt } of bands) sumAt.forEach((sum, step) => steps[sum]?.push(step));
    return steps.filter((own) => own.length > 0).map((own) => own.sort((a, b) => a - b).join());
  });
}

const NIGHT = { fromMinutes: 23 * 60, untilMinutes: 6 * 60 };
const isNight = (minutes: number) => minutes >= NIGHT.fromMinutes || minutes < NIGHT.untilMinutes;

describe.each([
  ["JFK", "W27"],
  ["SYD", "S27"],
  ["LHR", "W27"],
  ["DEL", "S27"],
])("in local time at %s in %s", (airport, season) => {
  test("a curfew closes every step of the night, and no other", async () => {
    const { windows, localAt } = await laidOut(airport, season, "bands", { ...NIGHT, limit: 0 });
    const [{ limits }] = windows;
    expect([...limits.keys()].filter((step) => (limits[step] === 0) !== isNight(localAt(step).minutes))).toEqual([]);
  });

  test("a limit at all hours leaves no step of the period free", async () => {
    const hours = { windowMinutes: 60, stepMinutes: 5, fromMinutes: 0, toMinutes: 1435, limit: 40 };
    const { windows } = await laidOut(airport, season, "windows", hours);
    expect(new Set(windows[0].limits)).toEqual(new Set([40]));
  });

  test.each([23 * 60, 0])("a weekly quota from minute %d counts each night once, in its own week", async (from) => {
    const quota = { ...NIGHT, fromMinutes: from, name: "Night", per: "week", limit: 91 };
    const { quotas, localAt } = await laidOut(airport, season, "quotas", quota);
    const { bands } = quotas[0];
    const dayCount = bands[0].sumAt.length / STEPS_PER_DAY;
    const wrong = [...bands[0].sumAt.keys()].filter((step) => {
      const { day, minutes } = localAt(step);
      const night = from > 0 && minutes < from ? day - 1 : day;
      const counts = (minutes < 360 || (from > 0 && minutes >= from)) && night >= 0 && night < dayCount;
      const sums = bands.map(({ sumAt }) => sumAt[step]).filter((sum) => sum >= 0);
      return sums.join() !== (counts ? String(Math.floor(night / 7)) : "");
    });
    expect(wrong).toEqual([]);
  });

  test.each([
    { per: "week", fromMinutes: 23 * 60 },
    { per: "week", fromMinutes: 19 * 60 + 30 },
    { per: "week", fromMinutes: 10 * 60 + 30, days: "167", everyWeeks: 2 },
    { per: "period", fromMinutes: 0 },
  ])("the quota %j is exported with the same sums, for a reader that knows no counted_from", async (fields) => {
    const { problem } = await laidOut(airport, season, "quotas", { ...NIGHT, name: "Night, all", limit: 9, ...fields });
    const [request] = (await readCaseFiles(caseFiles())).problem.requests;
    const { firstDate, lastDate } = problem;
    const files = writeCaseFiles({ ...problem, requests: [{ ...request, firstDate, lastDate }] });
    expect(files.map(({ bytes }) => String(bytes)).join()).not.toContain('"');
    const read = (await readCaseFiles(files)).problem;
    const quotas = read.quotas.map((row) => ({ ...row, countedFrom: undefined }));
    expect(stepsOfSums({ ...read, quotas })).toEqual(stepsOfSums(problem));
  });
});

test("a cap on each night is one window, an hour longer or shorter where the clocks change", async () => {
  const { windows } = await laidOut("JFK", "W27", "bands", { ...NIGHT, limit: 26 });
  const starts = (minutes: number) =>
    [...windows.find(({ windowMinutes }) => windowMinutes === minutes).limits.entries()]
      .filter(([, limit]) => limit === 26)
      .map(([step]) => `${isoDate(dayNumber("2027-10-31") + Math.floor(step / 288))} ${formatTime(step * 5)}`);
  expect([starts(480), starts(360)]).toEqual([["2027-11-07 03:00"], ["2028-03-12 04:00"]]);
  expect(starts(420)).toHaveLength(145);
});

test("a quota that no clock change divides is one plain row", async () => {
  const { rows } = await laidOut("LHR", "S27", "quotas", { ...NIGHT, name: "Night", per: "week", limit: 91 });
  expect(rows.quotas).toEqual([expect.objectContaining({ fromMinutes: 22 * 60, toMinutes: 4 * 60 + 55 })]);
  expect(rows.quotas[0]).not.toHaveProperty("countedFrom");
});
