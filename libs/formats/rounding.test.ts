import { readCaseFiles, readSchedule } from "./index.ts";
import { CASE, caseFiles, errorsOf, file, record, S27, ssim } from "./testing/files.ts";

const requests = CASE["requests.csv"].replace("07:45", "22:41").replace("13:05", "23:58");
const links = "from,to,day_offset,min_minutes,max_minutes\nR1,R2,0,77,77";
const LINK = { dayOffset: 1, minMinutes: 80, maxMinutes: 80 };
const ARRIVAL = { timeMinutes: 0, firstDate: "2027-04-06", days: "246" };

test.each([
  [["flight,from,to,std_utc,sta_utc,dates,days\nZZ101,MAD,LIS,22:41,23:58,05APR27-26APR27,135"], "1 row"],
  [[ssim("U", record("3 ZZ  1010101J05APR2726APR271 3 5   MAD22412241+0200  LIS23582358+0100  320"))], "1 row"],
  [[requests, links], "3 rows"],
])("an import offers rounding, which keeps a flight whole across midnight (%#)", async (texts, count) => {
  const files = texts.map((text, index) => file(`${index}.txt`, text));
  expect((await readSchedule(files, S27)).issues).toMatchObject([
    { settledBy: "roundTimes" },
    { settledBy: "roundTimes" },
  ]);
  expect(await readSchedule(files, S27, { roundTimes: true })).toMatchObject({
    requests: [{ request: { timeMinutes: 1360 } }, { request: ARRIVAL }],
    links: [{ link: LINK }],
    issues: [{ severity: "warning", message: expect.stringContaining(count) }],
  });
});

test("a case is rounded too", async () => {
  const files = caseFiles({ "requests.csv": requests, "links.csv": links });
  expect((await errorsOf(readCaseFiles(files)))[0].settledBy).toBe("roundTimes");
  const { problem } = await readCaseFiles(files, { roundTimes: true });
  expect(problem).toMatchObject({ requests: [{ timeMinutes: 1360 }, ARRIVAL], links: [LINK] });
});

test("a link's bound that is off the grid offers rounding", async () => {
  const files = [file("requests.csv", CASE["requests.csv"]), file("links.csv", "from,to,min_minutes\nR1,R2,42")];
  expect((await readSchedule(files, S27)).issues).toMatchObject([
    { file: "links.csv", line: 2, settledBy: "roundTimes" },
  ]);
  expect((await readSchedule(files, S27, { roundTimes: true })).links).toMatchObject([{ link: { minMinutes: 40 } }]);
});
