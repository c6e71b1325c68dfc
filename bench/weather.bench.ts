import { join } from "node:path";
import { DEFAULT_GUIDELINES, type Problem, type Rules, type Scenario, type Shifts } from "#libs/domain/index.ts";
import { airportFigures, asRequested } from "#libs/evaluation/index.ts";
import { describeIssue, loadFile, readWeather } from "#libs/formats/index.ts";
import { DEFAULT_WEATHER_RULES, replay, scenariosFromWeather } from "#libs/simulation/index.ts";
import { sweep } from "#libs/solver/index.ts";
import { printTable, type BenchOptions } from "./support.ts";
import { AIRPORTS, newYorkCase, UTC_OFFSET_MINUTES } from "./weather/new-york.ts";

const TIMETABLE = "us_bts_2015-01_utc.csv.gz";
const HISTORY = "weather_nyc_2013_hourly.csv.gz";
const KEPT_DAYS = 20;
const RULES: Record<string, Rules> = { paper: {}, guidelines: { guidelines: DEFAULT_GUIDELINES } };

function figuresOf(problem: Problem, shifts: Shifts, otherDays: readonly Scenario[]): Record<string, number> {
  const { days, meanDelayMinutes, worstDelayMinutes } = replay(problem, shifts, otherDays);
  const badDays = days.filter((_, index) => otherDays[index].rows.length > 0);
  return {
    rejected: shifts.filter((shift) => shift === null).length,
    "minutes moved": airportFigures(problem, shifts).reduce((sum, airport) => sum + airport.displacementMinutes, 0),
    "delay, mean of the days solved for": Math.round(replay(problem, shifts, problem.scenarios).meanDelayMinutes),
    "delay, mean of other days": Math.round(meanDelayMinutes),
    "delay, mean of other bad days": Math.round(
      badDays.reduce((sum, day) => sum + day.delayMinutes, 0) / badDays.length,
    ),
    "delay, worst other day": worstDelayMinutes,
  };
}

/** Solves for the worst days of a year of real weather, and replays the allocations against all its other days. */
export async function run({ timetablesDir }: BenchOptions): Promise<void> {
  if (!timetablesDir)
    return console.log(`\nThe weather benchmark needs --timetables, with ${TIMETABLE} and ${HISTORY}.`);
  const flights = newYorkCase((await loadFile(join(timetablesDir, TIMETABLE))).bytes);
  const history = await readWeather(await loadFile(join(timetablesDir, HISTORY)));
  const scope = { ...flights, airports: AIRPORTS, utcOffsetMinutes: UTC_OFFSET_MINUTES, count: KEPT_DAYS };
  const { scenarios, otherDays, warnings } = scenariosFromWeather(history.observations, DEFAULT_WEATHER_RULES, scope);
  const problem = { ...flights, scenarios };
  const points = [];
  for (const [name, rules] of Object.entries(RULES)) {
    const found = await sweep(problem, [0, 1, 2, 5, 10], { gap: 0.01, timeLimitSeconds: 120, rules });
    points.push(...found.map((point) => ({ ...point, name })));
  }

  const badDayCount = otherDays.filter(({ rows }) => rows.length > 0).length;
  printTable(
    `Delay minutes of ${problem.requests.length} movements at ${AIRPORTS.join(", ")}, solved for ${scenarios.length} days ` +
      `and replayed on ${otherDays.length} others, ${badDayCount} of them bad`,
    [
      { allocation: "as requested", gap: "", ...figuresOf(problem, asRequested(problem), otherDays) },
      ...points.map(({ name, tau, gap, shifts }) => ({
        allocation: `${name}, tau = ${tau}`,
        gap: `${(gap * 100).toFixed(1)}%`,
        ...figuresOf(problem, shifts, otherDays),
      })),
    ],
  );
  const limits = problem.capacities.map(
    ({ airport, limit, windowMinutes }) => `${airport} ${limit} in ${windowMinutes} minutes`,
  );
  const notes = [
    `${problem.links.length} turnarounds. Limits: ${limits.join(", ")}.`,
    ...history.warnings.map(describeIssue),
    ...warnings,
  ];
  console.log(`\n${notes.map((note) => `- ${note}`).join("\n")}`);
}
