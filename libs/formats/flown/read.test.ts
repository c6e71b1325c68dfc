import { formatTime, isError, isoDate, parseSeason } from "#libs/domain/index.ts";
import { describeIssue, readFlown, type ReadOptions, readSlotListing } from "../index.ts";

const SCOPE = { ...parseSeason("S27")!, utcOffsetMinutes: 0, airports: ["LIS"] };
const file = (...lines: string[]) => ({ name: "flown.csv", bytes: Buffer.from(lines.join("\n")) });

async function read(lines: string[], options: ReadOptions = { clock: "utc" }) {
  const { movements, issues } = await readFlown(file(...lines), SCOPE, options);
  const texts = (movements.get("LIS") ?? []).map(
    ({ airline, flight, kind, minute }) =>
      `${airline}${flight} ${kind} ${isoDate(Math.floor(minute / 1440)).slice(5)} ${formatTime(minute)}`,
  );
  return { texts, issues: issues.map(describeIssue), isRefused: issues.some(isError) };
}

test("an airport's log is read for its actual times, across midnight and without cancelled flights", async () => {
  const { texts, issues } = await read([
    "Date,Flight,A/D,Scheduled,Actual,Status",
    "2027-04-05,ZZ0101,A,08:00,08:07:41,Landed",
    "2027-04-05,ZZ102,D,23:50,00:20,Departed",
    "2027-04-06,ZZ103,A,00:05,23:55,Landed",
    "2027-04-06,ZZ104,D,09:00,,",
    "2027-04-06,ZZ105,D,09:00,09:00,Cancelled",
  ]);
  expect(texts).toEqual(["ZZ101 arrival 04-05 08:07", "ZZ102 departure 04-06 00:20", "ZZ103 arrival 04-05 23:55"]);
  expect(issues).toEqual([
    expect.stringMatching(/row 3.*across midnight.*and 1 more/),
    expect.stringMatching(/row 5.*cancelled.*and 1 more/),
  ]);
});

test.each([
  [
    "FL_DATE,OP_CARRIER,OP_CARRIER_FL_NUM,ORIGIN,DEST,CRS_DEP_TIME,DEP_TIME,CRS_ARR_TIME,ARR_TIME,CANCELLED",
    "2027-04-05,ZZ,101,MAD,LIS,2330,0010,0050,0130,0.00",
    ["ZZ101 arrival 04-06 01:30"],
  ],
  [
    "Date,Arr flight,From,SIBT,AIBT,Dep flight,To,SOBT,AOBT",
    "2027-04-05,ZZ101,MAD,23:40,00:10,ZZ102,MAD,00:30,01:05",
    ["ZZ101 arrival 04-06 00:10", "ZZ102 departure 04-06 01:05"],
  ],
  [
    "Flight,From,To,STD,ATD (local),STA,ATA (local)",
    "ZZ102,LIS,MAD,2027-04-05 08:00,2027-04-05 08:12:30,2027-04-05 10:00,2027-04-05 10:20:00",
    ["ZZ102 departure 04-05 07:12"],
  ],
  [
    "Date,Arr flight,From,AIBT,Arr status,Dep flight,To,AOBT,Dep status",
    "2027-04-05,ZZ101,MAD,08:00,Landed,ZZ102,MAD,09:00,Cancelled",
    ["ZZ101 arrival 04-05 08:00"],
  ],
  [
    "Date,Arr flight,From,SIBT,AIBT,Dep flight,To,SOBT,AOBT",
    "2027-04-05,ZZ101,MAD,23:40,,ZZ102,MAD,06:30,06:35",
    ["ZZ102 departure 04-06 06:35"],
  ],
  [
    "日期,航班号,起飞机场,到达机场,实际起飞,实际到达",
    "2027-04-05,ZZ1,LIS,MAD,08:00,10:00",
    ["ZZ1 departure 04-05 08:00"],
  ],
  ["Date,Flight,A/D,Scheduled,Actual", "2027-03-28,ZZ1,A,00:05,23:55", ["ZZ1 arrival 03-27 23:55"]],
])("%s", async (header, row, expected) => {
  expect(await read([header, row])).toMatchObject({ texts: expected, isRefused: false });
});

test("it says so where it has only scheduled times, and refuses rows with no date", async () => {
  expect((await read(["date,flight,from,to,STD", "2027-04-05,ZZ1,LIS,MAD,08:00"])).issues).toContainEqual(
    expect.stringMatching(/STD: No column of actual times/),
  );
  expect(await read(["flight,from,to,ATD", "ZZ1,LIS,MAD,08:00"])).toMatchObject({
    texts: [],
    issues: expect.arrayContaining([expect.stringMatching(/row 2.*date on which it was flown\.$/)]),
  });
});

test("a winter's log on the local clock follows the change, also in a delay across it", async () => {
  const scope = { ...parseSeason("W27")!, utcOffsetMinutes: -300, airports: ["JFK"] };
  const rows = ["2027-11-06,ZZ1,D,08:00,08:00", "2027-11-06,ZZ2,D,23:30,03:00", "2027-11-07,ZZ1,D,08:00,08:00"];
  const { movements } = await readFlown(file("Date,Flight,A/D,Scheduled,Actual", ...rows), scope, { clock: "local" });
  expect(movements.get("JFK")?.map(({ minute }) => formatTime(minute))).toEqual(["07:00", "03:00", "08:00"]);
});

test("a file with no flights says so", async () => {
  const header = "date,flight,from,to,ATD,status";
  expect((await read([header])).issues).toEqual([expect.stringMatching(/It has no flights/)]);
  expect((await read([header, "2027-04-05,ZZ1,LIS,MAD,08:00,Cancelled"])).issues).toEqual([
    expect.stringMatching(/Every flight is cancelled/),
  ]);
});

test("a listing is for the period's season or the one before, and for no other", async () => {
  const listing = (season: string) =>
    readSlotListing(
      file("SHL", season, "14SEP", "LIS", "HZZ101 ZZ102 01JUN31AUG 1234567 180320 LHR0900 1000LHR JJ"),
      SCOPE,
    );
  expect(await listing("S27")).toMatchObject({ slots: { length: 2 }, links: { length: 1 }, issues: [] });
  expect((await listing("S26")).dates.firstDate).toBe("2026-03-29");
  expect((await listing("S25")).issues[0].message).toMatch(/S25 is not the season/);
});
