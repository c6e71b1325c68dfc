import { foldDays } from "#libs/formats/index.ts";
import {
  addDays,
  dayNumber,
  deadlineMs,
  DEFAULT_USAGE_RULES,
  earnedBy,
  equivalentDates,
  type FlownMovement,
  type SlotHolding,
  heldSeries,
  matchFlown,
  mergeReports,
  parseSeason,
  proposedCalendar,
  type SlotRequest,
  spansOf,
  usageOf,
  type UsageRules,
  useOf,
  withoutDates,
} from "../index.ts";

const S27 = parseSeason("S27")!;
const monday = (week: number) => addDays("2027-03-29", 7 * (week - 1));
const weeks = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const ALLOCATED = "2026-11-05";

/** What one request and its parts hold from a date on: these weeks' Mondays at 08:00, unless `terms` differ. */
type Stage = { on: string; parts: { weeks: number[]; terms?: Partial<SlotRequest> }[] };
const holds = (held: number[], on = ALLOCATED, terms?: Partial<SlotRequest>): Stage => ({
  on,
  parts: [{ weeks: held, terms }],
});
const without = (gone: number[], on: string) =>
  holds(
    weeks(1, 31).filter((week) => !gone.includes(week)),
    on,
  );
const ALL = holds(weeks(1, 31));

function slotsOf(originId: string, stages: Stage[]): SlotHolding[] {
  return stages.flatMap(({ on, parts }, at) =>
    parts.flatMap(({ weeks: held, terms }) =>
      foldDays(held.map((week) => dayNumber(monday(week)))).map((dates) => ({
        originId,
        requestId: originId,
        links: [],
        shiftMinutes: 0,
        fromMs: Date.parse(on),
        untilMs: stages[at + 1] ? Date.parse(stages[at + 1].on) : Infinity,
        request: { id: originId, ...FLIGHT, airport: "LIS", timeMinutes: 480, ...dates, ...terms },
      })),
    ),
  );
}

const FLIGHT = { airline: "ZZ", flight: "101", kind: "arrival" } as const;
const flew = (week: number, minutes = 480, more: Partial<FlownMovement> = {}): FlownMovement => ({
  ...FLIGHT,
  minute: dayNumber(monday(week)) * 1440 + minutes,
  ...more,
});

interface Given {
  readonly justified?: number[];
  readonly reportedTo?: string;
  readonly rules?: Partial<UsageRules>;
}

function judge(requests: Stage[][], flown: (number | FlownMovement)[], given: Given = {}) {
  const rules = { ...DEFAULT_USAGE_RULES, ...given.rules };
  const slots = requests.flatMap((stages, at) => slotsOf(`R${at}`, stages)).sort((a, b) => a.fromMs - b.fromMs);
  const moments = { seriesReturnMs: deadlineMs("2027-01-15"), baselineMs: deadlineMs("2027-01-31") };
  const all = heldSeries(slots, { ...moments, utcOffsetMinutes: 0 }, rules);
  const movements = flown.map((one) => (typeof one === "number" ? flew(one) : one));
  const spans = spansOf([flew(1)], { ...S27, lastDate: given.reportedTo ?? S27.lastDate });
  const matching = matchFlown(all, new Map([["LIS", { movements, spans }]]), rules);
  const justified = (given.justified ?? []).map((week) => dayNumber(monday(week)));
  const results = all.map((series) => {
    const uses = series.dates.map((date) => useOf(date, matching, justified.includes(date.day)));
    const usage = usageOf(series, uses, rules);
    const days = series.dates.map(({ day }) => day);
    const earned = earnedBy(days, usage, { from: S27, to: equivalentDates(S27, 1) }, rules);
    const periods = foldDays(earned.days).map(
      ({ firstDate, lastDate }) => `${firstDate.slice(5)}..${lastDate.slice(5)}`,
    );
    const line = `${usage.flown + usage.justified}/${usage.base} ${earned.outcome}`;
    return { series, usage, earned, line: earned.outcome === "historic" ? `${line} ${periods.join(" ")}` : line };
  });
  return { results, lines: results.map(({ line }) => line), findings: matching.findings.map(({ finding }) => finding) };
}

const FULL = "historic 03-27..10-23";
const except = (...gone: number[]) => weeks(1, 31).filter((week) => !gone.includes(week));
const SINGLES = [3, 6, 9, 12, 15, 18, 21];

test.each<[string, Stage[][], number[], string[], Given?]>([
  ["H1", [[ALL]], weeks(1, 25), [`25/31 ${FULL}`]],
  ["H2", [[ALL]], weeks(1, 24), ["24/31 lost"]],
  ["H3", [[holds(weeks(1, 10))]], weeks(1, 7), ["8/10 historic 03-27..05-29"], { justified: [8] }],
  ["H4", [[ALL, without(weeks(10, 13), "2027-01-20")]], except(...weeks(10, 18)), [`22/27 ${FULL}`]],
  ["H4, one fewer", [[ALL, without(weeks(10, 13), "2027-01-20")]], except(...weeks(10, 19)), ["21/27 lost"]],
  [
    "H5",
    [[ALL, without(weeks(10, 14), "2027-01-20")]],
    except(...weeks(10, 19)),
    ["21/26 historic 03-27..05-22 07-03..10-23"],
  ],
  ["H6", [[ALL, without(weeks(10, 14), "2027-02-01")]], except(...weeks(10, 14)), [`26/31 ${FULL}`]],
  ["H7", [[ALL, without(weeks(10, 16), "2027-02-01")]], except(...weeks(10, 16)), ["24/31 lost"]],
  ["H8", [[ALL, without(SINGLES, "2027-01-20")]], except(...SINGLES), ["24/24 undecided"]],
  ["H9", [[holds(weeks(1, 4))]], weeks(1, 4), ["4/4 no_series"]],
  ["H10", [[holds(weeks(1, 6))]], weeks(1, 6), ["6/6 historic 03-27..05-01"]],
  ["H10 at 7", [[holds(weeks(1, 6))]], weeks(1, 6), ["6/6 no_series"], { rules: { minSeriesDates: 7 } }],
  ["H12", [[holds(weeks(1, 20)), holds(weeks(1, 25), "2027-03-01")]], weeks(6, 25), ["20/25 historic 03-27..09-11"]],
  [
    "H12, by a request of its own",
    [[holds(weeks(1, 20))], [holds(weeks(21, 25), "2027-03-01")]],
    weeks(6, 25),
    ["20/25 historic 03-27..09-11"],
  ],
  ["H13", [[holds(weeks(1, 20))], [holds(weeks(21, 23), "2027-03-01")]], weeks(6, 23), ["15/20 lost", "3/3 no_series"]],
  ["H14", [[holds(weeks(11, 23))]], weeks(11, 21), ["11/13 historic 06-05..08-28"]],
  ["H16", [[ALL]], weeks(7, 24), ["18/31 provisional"], { reportedTo: "2027-09-12" }],
  ["H16, one more missed", [[ALL]], weeks(8, 24), ["17/31 lost"], { reportedTo: "2027-09-12" }],
  ["a crisis season", [[ALL]], weeks(1, 16), [`16/31 ${FULL}`], { rules: { usagePercent: 50 } }],
  ["positioning flights", [[holds(weeks(1, 6), ALLOCATED, { serviceType: "P" })]], weeks(1, 6), ["6/6 no_series"]],
  ["overlapping series", [[ALL], [holds(weeks(1, 10))]], weeks(1, 31), [`31/31 ${FULL}`, "0/10 lost"]],
  [
    "a date returned and asked for again",
    [[ALL, without([5], "2027-03-01")], [holds([5], "2027-04-01")]],
    weeks(1, 25),
    [`25/31 ${FULL}`],
  ],
  ["a series withdrawn once it is safe", [[ALL, holds([], "2027-09-15")]], weeks(1, 25), [`25/31 ${FULL}`]],
])("%s", (...[_name, requests, flown, lines, given]) => {
  expect(judge(requests, flown, given).lines).toEqual(lines);
});

test("H11: each weekday is its own series", () => {
  const daily = holds([1], ALLOCATED, { firstDate: S27.firstDate, lastDate: S27.lastDate, days: "1234567" });
  const others = weeks(1, 31).flatMap((week) => [-1, 1, 2, 3, 4, 5].map((day) => flew(week, 480 + 1440 * day)));
  const { results } = judge([[daily]], [...weeks(1, 24), ...others]);
  const outcomes = results.map(({ series, earned }) => `${series.key.at(-1)} ${earned.outcome} ${earned.days.length}`);
  expect(outcomes.sort()).toEqual(["1 lost 31", ...weeks(2, 7).map((day) => `${day} historic 31`)]);
  expect(results.find(({ usage }) => usage.status === "lost")?.earned.explanation).toBe(
    "Used 24 of 31 (24 flown, 7 missed). 80% takes 25.",
  );
});

test("H15: a retimed part stays in its series, whose time is the latest that is regular", () => {
  const parts = [
    { weeks: weeks(1, 15) },
    { weeks: weeks(16, 30), terms: { timeMinutes: 840 } },
    { weeks: [31], terms: { timeMinutes: 900 } },
  ];
  const flown = [...weeks(1, 15), ...weeks(16, 25).map((week) => flew(week, 840))];
  const { lines, results, findings } = judge([[ALL, { on: "2027-06-01", parts }]], flown);
  expect(lines).toEqual([`25/31 ${FULL}`]);
  expect(results[0].series.regular.latest.slot.request.timeMinutes).toBe(840);
  expect(findings).toEqual(Array(6).fill("not_flown"));
});

test("H17: a series with no flight in its first fifth is flagged", () => {
  const neverStarted = (reportedTo: string) => judge([[ALL]], [], { reportedTo }).results[0].usage.neverStarted;
  expect([neverStarted(monday(6)), neverStarted(monday(7))]).toEqual([false, true]);
});

test("a full season of 30 weeks earns one of 31", () => {
  const S26 = parseSeason("S26")!;
  const days = weeks(0, 29).map((week) => dayNumber("2026-03-30") + 7 * week);
  const usage = { status: "secured", summary: "", open: 0 } as const;
  expect(earnedBy(days, usage, { from: S26, to: S27 }, DEFAULT_USAGE_RULES).days).toHaveLength(31);
});

test("history follows a slot to another airline, and each date is matched to who held it then", () => {
  const swapped = holds(weeks(1, 31), monday(10), { airline: "YY", flight: "7" });
  const flown = [...weeks(1, 9), ...weeks(10, 25).map((week) => flew(week, 480, { airline: "YY", flight: "7" }))];
  const { lines, results } = judge([[ALL, swapped]], flown);
  expect(lines).toEqual([`25/31 ${FULL}`]);
  expect(results[0].series).toMatchObject({
    key: "R0/1",
    regular: { latest: { slot: { request: { airline: "YY" } } } },
  });
});

test("a series that moves across midnight stays one", () => {
  const late = holds(weeks(1, 31), ALLOCATED, { timeMinutes: 1430 });
  const terms = { timeMinutes: 10, firstDate: "2027-03-30", lastDate: "2027-10-26", days: "2" };
  const flown = weeks(1, 25).map((week) => flew(week, 1450));
  expect(judge([[late, holds([1], "2027-03-01", terms)]], flown).lines).toEqual([`25/31 ${FULL}`]);
});

test("late returns are counted, and the spare dates fall to a warning", () => {
  const { results } = judge([[ALL, without([30, 31], "2027-01-20")]], [5], { reportedTo: monday(5) });
  expect(results[0]).toMatchObject({ series: { lateReturns: 2 }, usage: { base: 29, spare: 1, status: "at_risk" } });
});

test("flights are flagged, and still count as used", () => {
  const held = holds(weeks(1, 6), ALLOCATED, { aircraftType: "320", seats: 180 });
  const { lines, findings } = judge(
    [[held]],
    [
      flew(1, 495, { aircraftType: "A320", seats: 186 }),
      flew(2, 630),
      flew(3, 480, { aircraftType: "333" }),
      flew(4, 485, { flight: "9101" }),
      flew(5, 480, { airline: "YY" }),
      flew(6, 480, { aircraftType: "319" }),
    ],
  );
  expect(findings).toEqual(["off_time", "larger_aircraft", "other_number", "not_flown", "no_slot"]);
  expect(lines).toEqual(["5/6 historic 03-27..05-01"]);
});

test("reports join: a repeat changes nothing, a correction replaces, and a missing week stays unknown", () => {
  const report = (...movements: FlownMovement[]) => ({ movements, spans: spansOf(movements) });
  const first = mergeReports(report(), report(flew(2), flew(3)), S27);
  expect(mergeReports(first, report(flew(2), flew(3)), S27)).toEqual({ ...first, added: 0 });
  const second = mergeReports(first, report(flew(3, 500), flew(3, 1900)), S27);
  expect(second).toMatchObject({ added: 1, corrected: 1, spans: { length: 1 } });
  expect(mergeReports(second, report(flew(5)), S27).spans).toHaveLength(2);
  expect(withoutDates(second, { firstDate: monday(3), lastDate: monday(3) })).toMatchObject({
    movements: [flew(2), flew(3, 1900)],
    spans: { length: 2 },
  });
});

test("a flight delayed past midnight does not cover a day that is not reported", () => {
  const report = (...movements: FlownMovement[]) => ({ movements, spans: spansOf(movements) });
  const first = mergeReports(report(), report(flew(2), flew(2, 1440 + 40)), S27);
  expect(mergeReports(first, report(flew(2, 2880 + 5)), S27).spans).toHaveLength(2);
  const lastFriday = flew(31, 5 * 1440 + 40);
  expect(mergeReports(report(), report(lastFriday), S27).spans).toMatchObject([{ toMinute: lastFriday.minute }]);
});

test.each([
  ["S27", "2026-09-14 2026-10-01 2026-10-08 2026-11-05 2027-01-15 2027-01-31"],
  ["W27", "2027-04-19 2027-05-06 2027-05-13 2027-06-03 2027-08-15 2027-08-31"],
  ["S28", "2027-09-13 2027-09-30 2027-10-07 2027-11-04 2028-01-15 2028-01-31"],
])("the calendar proposed for %s", (code, dates) => {
  expect(Object.values(proposedCalendar(code)).join(" ")).toBe(dates);
});
