import { formatTime } from "#libs/domain/index.ts";
import { readCapacities, readCaseFiles, readScenarios, type ReadOptions } from "../index.ts";
import { CASE, caseFiles, errorsOf, file, S27 } from "../testing/files.ts";

const LIS = { ...S27, airports: ["LIS"] };
const read = (text: string, options?: ReadOptions, scope = LIS) =>
  readCapacities(file("limits.csv", text), scope, options);
/** Each row as `total 60/60 06:00-21:00 40`: its window and step, its first and last start, and its limit. */
const limits = async (...input: Parameters<typeof read>) =>
  (await read(...input)).capacities.map(
    (row) =>
      `${row.kind} ${row.windowMinutes}/${row.stepMinutes} ${formatTime(row.fromMinutes)}-${formatTime(row.toMinutes)} ${row.limit}`,
  );

describe("a table with a row for each hour", () => {
  test.each(["7", "07", "07:00", "0700", "700", "7 AM", "0700-0759", "07:00-08:00", "07:00 – 07:55", "7-8", "07h"])(
    "takes %s",
    async (hour) => {
      expect(await limits(`Hour,Arrivals,Departures,Total\n${hour},21,23,39`)).toEqual([
        "arrival 60/60 07:00-07:00 21",
        "departure 60/60 07:00-07:00 23",
        "total 60/60 07:00-07:00 39",
      ]);
    },
  );

  test("says what it assumed", async () => {
    const { capacities, warnings } = await read("Hour,Arr,Total\n7,,39\n8,20,39");
    expect(capacities[0]).toMatchObject({
      airport: "LIS",
      firstDate: S27.firstDate,
      lastDate: S27.lastDate,
      days: "1234567",
    });
    for (const part of [
      "of LIS",
      "2027-03-28 to 2027-10-30",
      "every day",
      "clock hour",
      "blank cell",
      "00:00-07:00, 09:00-24:00",
    ])
      expect(warnings[0].message).toContain(part);
  });

  test.each([
    [
      "Time,Total\n0600-2159,39\n2200-0559,closed",
      ["total 60/60 06:00-21:00 39", "total 60/60 22:00-23:00 0", "total 60/60 00:00-05:00 0"],
    ],
    ["From,To,Total\n00:00,24:00,39", ["total 60/60 00:00-23:00 39"]],
    ["Time,Total\n0700-0714,11\n0715-0759,9", ["total 15/15 07:00-07:00 11", "total 15/15 07:15-07:45 9"]],
    ["Hour,Total,Total 10 min\n7,39,8", ["total 60/60 07:00-07:00 39", "total 10/10 07:00-07:50 8"]],
    ["Hour,Arrivals (in any rolling 15 minutes)\n7,6", ["arrival 15/5 07:00-07:55 6"]],
    ["Period,Summer\nMovements per rolling hour\nHour,Total\n7,39", ["total 60/5 07:00-07:55 39"]],
    ["UTC,Local,Total\n0600,0700,39", ["total 60/60 06:00-06:00 39"]],
    ["Hour (UTC+2),Total\n7,39\nTotal,39", ["total 60/60 05:00-05:00 39"]],
    ["Hour,Total,Date\n7,39,2027-06-01\nAll times local", ["total 60/60 06:00-06:00 39"]],
    ["Hour (local),Total,Date\n7,39,2027-06-01", ["total 60/60 06:00-06:00 39"]],
  ])("reads bands, windows and clocks (%#)", async (text, expected) => {
    expect(await limits(text)).toEqual(expected);
  });

  test("takes its own airport, dates and weekdays", async () => {
    const { capacities } = await read(
      "Airport,Valid from,Valid to,Days,Hour,Total\nLEMD,2027-06-01,2027-06-30,Mon-Fri,7,39",
      {},
      S27,
    );
    expect(capacities).toMatchObject([
      { airport: "MAD", firstDate: "2027-06-01", lastDate: "2027-06-30", days: "12345" },
    ]);
  });

  test.each([
    ["Hour,Total\n23,30\n24,12", "0 to 23"],
    ["Hour,Total\n07:00,11\n07:15,9", "its end too"],
    ["Hour,Total\n0630-2159,39", "whole number of 60-minute"],
    ["Hour,Total\n0700-0700,39", "not where it starts"],
    ["Hour,Total,Inbound cap\n7,39,20", "holds numbers"],
    ["Hour,Total\nmorning,39", "not an hour"],
  ])("names what it cannot read (%#)", async (text, cause) => {
    expect((await errorsOf(read(text)))[0].message).toContain(cause);
  });

  test("in a case asks for the airport and the season", async () => {
    const files = caseFiles({ "capacities.csv": "Hour,Total\n7,39" });
    expect(await errorsOf(readCaseFiles(files))).toMatchObject([{ settledBy: "airport" }]);
    expect(await errorsOf(readCaseFiles(files, { airport: "LIS" }))).toMatchObject([{ option: "season" }]);
    const { problem } = await readCaseFiles(files, { airport: "LIS", season: "S27" });
    expect(problem).toMatchObject({ firstDate: S27.firstDate, capacities: [{ airport: "LIS", limit: 39 }] });
  });
});

test("a band that ends at :59 ends with the step before", async () => {
  expect((await limits(CASE["capacities.csv"].replace("23:55", "21:59"), {}, S27))[0]).toBe(
    "total 60/5 00:00-21:55 38",
  );
  const { scenarios } = await readScenarios(file("a.csv", CASE["scenarios.csv"].replace("09:55", "09:29")), S27);
  expect(scenarios[0].rows[0].toMinutes).toBe(9 * 60 + 25);
});

test("limits for an ICAO code hold at its airport, however the period spells it", async () => {
  const icao = (name: string) => ({ [name]: CASE[name].replaceAll("LIS", "LPPT") });
  const { problem } = await readCaseFiles(caseFiles());
  expect((await readCaseFiles(caseFiles({ ...icao("capacities.csv"), ...icao("scenarios.csv") }))).problem).toEqual(
    problem,
  );
  const { requests, capacities } = (
    await readCaseFiles(caseFiles({ ...icao("capacities.csv"), ...icao("requests.csv") }))
  ).problem;
  expect(capacities[0].airport).toBe(requests[1].airport);
  expect((await read("Airport,Hour,Total\nLIS,7,39", {}, { ...S27, airports: ["LPPT"] })).capacities[0].airport).toBe(
    "LPPT",
  );
});

test("no clock is assumed for limits that name a zone", async () => {
  expect(await errorsOf(read("Hour (WEST),Total\n6,20"))).toMatchObject([{ option: "clock" }]);
});
