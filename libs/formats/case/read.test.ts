import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import writeXlsxFile from "write-excel-file/node";
import { readAllocation, readCaseFiles, writeAllocation, writeCaseFiles } from "../index.ts";
import { CASE, caseFiles, errorsOf, file } from "../testing/files.ts";

const clean = async () => (await readCaseFiles(caseFiles())).problem;
const eachFile = (change: (text: string) => string | Uint8Array) =>
  caseFiles(Object.fromEntries(Object.entries(CASE).map(([name, text]) => [name, change(text)])));

test("a clean case", async () => {
  expect(await clean()).toMatchObject({
    firstDate: "2027-03-28",
    lastDate: "2027-10-30",
    requests: [{ id: "R1", flight: "101", kind: "departure", timeMinutes: 465, days: "135" }, { timeMinutes: 785 }],
    links: [{ fromId: "R1", toId: "R2", dayOffset: 0, minMinutes: 320 }],
    capacities: [{ kind: "total", windowMinutes: 60, toMinutes: 1435, limit: 38 }, { stepMinutes: 15 }],
    scenarios: [{ name: "Fog", rows: [{ limit: 70, limitUnit: "percent" }] }],
  });
});

test.each<[string, (text: string) => string | Uint8Array]>([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => iconv.encode(text, "utf-16")],
  ["UTF-16 with no mark", (text) => iconv.encode(text, "utf-16be")],
  ["gzip", (text) => gzipSync(text)],
  ["semicolons and CRLF", (text) => text.replaceAll(",", ";").replaceAll("\n", "\r\n")],
  ["tabs", (text) => text.replaceAll(",", "\t")],
  ["quotes and spaces", (text) => text.replace(/[^,\n]+/g, ' "$&"')],
  [
    "headings in other case and spacing",
    (text) => text.replace(/^.*/, (header) => header.toUpperCase().replaceAll("_", " ")),
  ],
  ["columns in another order", (text) => text.replace(/.+/g, (line) => line.split(",").reverse().join())],
  [
    "synonyms",
    (text) =>
      text.replace("airline,flight", "Carrier,Flight No.").replace("first_date,last_date", "Valid from,Valid to"),
  ],
  ["an extra column", (text) => text.replace(/.+/g, "note,$&")],
  ["a title and empty rows", (text) => `Slots, summer 2027\n\n${text.replaceAll("\n", "\n,,\n")}`],
  ["times as 0745", (text) => text.replace(/(\d\d):(\d\d)/g, "$1$2")],
  ["times as 7:45", (text) => text.replace(/0(\d:\d\d)/g, "$1")],
  ["times as 07:45:00", (text) => text.replace(/\d\d:\d\d/g, "$&:00")],
  [
    "times as 7:45 AM",
    (text) => text.replace("07:45", "7:45 AM").replace("13:05", "1:05 pm").replace("00:00", "12:00 AM"),
  ],
  ["a spreadsheet's serial numbers", (text) => text.replace("07:45", "0.322916667").replaceAll("2027-04-05", "46482")],
  ["dates as 05APR27", (text) => text.replaceAll("2027-04-05", "05APR27").replaceAll("2027-04-26", "26-Apr-2027")],
  [
    "dates that settle their order",
    (text) => text.replaceAll("2027-04-05", "4/5/2027").replaceAll("2027-04-26", "4/26/2027"),
  ],
  ["days as 1.3.5..", (text) => text.replaceAll(",135", ",1.3.5..")],
  ["days as 1030500", (text) => text.replaceAll(",135", ",1030500").replaceAll("1234567", "1.234567E+06")],
  [
    "ARR, DEP and lower-case codes",
    (text) =>
      text
        .replaceAll("arrival", "ARR")
        .replaceAll("departure", "Dep")
        .replace(/ZZ|LIS/g, (code) => code.toLowerCase()),
  ],
  ["70 %", (text) => text.replace("70%", "70 %")],
])("%s gives the same case", async (_, change) => {
  expect((await readCaseFiles(eachFile(change))).problem).toEqual(await clean());
});

test.each([
  ["windows-1252", "Informação de névoa"],
  ["gbk", "雷雨天气"],
  ["big5", "颱風天氣影響"],
  ["shift_jis", "台風のシナリオ"],
  ["euc-kr", "태풍으로 인한 활주로 폐쇄"],
  ["windows-1251", "Сильный туман"],
])("a name in %s is read, and the guess named", async (encoding, name) => {
  const scenarios = iconv.encode(CASE["scenarios.csv"].replace("Fog", name), encoding);
  const { problem, warnings } = await readCaseFiles(caseFiles({ "scenarios.csv": scenarios }));
  expect(problem.scenarios[0].name).toBe(name);
  expect(warnings).toMatchObject([{ file: "scenarios.csv", option: "encoding" }]);
  expect((await readCaseFiles(caseFiles({ "scenarios.csv": scenarios }), { encoding })).warnings).toEqual([]);
});

test("a workbook's percentage is not taken for a number of movements", async () => {
  const [header, row] = CASE["scenarios.csv"].split("\n").map((line) => line.split(","));
  const workbook = await writeXlsxFile([
    header,
    [...row.slice(0, -1), { value: 0.7, type: Number, format: "0%" }],
  ]).toBuffer();
  expect((await readCaseFiles(caseFiles({ "scenarios.csv": null, "scenarios.xlsx": workbook }))).problem).toEqual(
    await clean(),
  );
});

test("every bad row of every file is listed at once", async () => {
  const files = caseFiles({
    "requests.csv": `${CASE["requests.csv"].replace("07:45", "07:47")}R3,ZZ,5,LIS,sideways,,25:00,2027-04-05,2027-04-05,1\n`,
    "links.csv": `${CASE["links.csv"]}R2,R9,0,30,\nR2,R3,0,30,\n`,
    "scenarios.csv": CASE["scenarios.csv"].replace("70%", "0.7"),
  });
  expect(
    (await errorsOf(readCaseFiles(files))).map(({ file, line, field }) => `${file} ${line} ${field}`).sort(),
  ).toEqual([
    "links.csv 3 to",
    "requests.csv 2 time",
    "requests.csv 4 kind",
    "requests.csv 4 time",
    "scenarios.csv 2 limit",
  ]);
});

test.each([
  [{ "requests.csv": null }, "no such file"],
  [{ "requests.csv": CASE["requests.csv"].replace("kind,", "sort,") }, 'no column "kind"'],
  [{ "requests.csv": CASE["requests.csv"].replace("R1,", '"R1,') }, "never closed"],
  [{ "requests.csv": CASE["requests.csv"].replace("135", "1,3,5") }, "12 cells"],
  [
    {
      "requests.csv": CASE["requests.csv"]
        .replaceAll("2027-04-05", "03/04/2027")
        .replaceAll("2027-04-26", "03/05/2027"),
    },
    "ambiguous",
  ],
])("a fault names its cause (%#)", async (changes, cause) => {
  expect(await errorsOf(readCaseFiles(caseFiles(changes)))).toMatchObject([
    { message: expect.stringContaining(cause) },
  ]);
});

test("a written case keeps its period, and ids that look like formulas", async () => {
  const base = await clean();
  const problem = {
    ...base,
    lastDate: "2027-11-06",
    links: [],
    requests: [{ ...base.requests[0], id: "=SUM(1,2)", everyWeeks: 2, rejectionCost: 12.5 }],
  };
  const files = writeCaseFiles(problem);
  expect(String(files[0].bytes)).toContain(`"'=SUM(1,2)"`);
  expect((await readCaseFiles(files)).problem).toMatchObject({ lastDate: "2027-11-06", requests: problem.requests });
});

test("an allocation comes back as written, and a wrong one is refused", async () => {
  const { requests } = await clean();
  const text = writeAllocation(requests, [-480, null]);
  expect(text).toBe("id,status,time,shift_minutes\nR1,allocated,23:45,-480\nR2,rejected,,\n");
  expect(await readAllocation(file("a.csv", text), requests)).toEqual([-480, null]);
  const wrong = file("a.csv", text.replace("23:45", "23:50").replace("R2", "R7"));
  expect((await errorsOf(readAllocation(wrong, requests))).map(({ field }) => field)).toEqual([
    undefined,
    "time",
    "id",
  ]);
});

test("totals are skipped, and an ICAO code is its airport's IATA code", async () => {
  const { problem, warnings } = await readCaseFiles(
    caseFiles({
      "requests.csv": `${CASE["requests.csv"]}Total,2\n`,
      "capacities.csv": `${CASE["capacities.csv"].replace("LIS", "LPPT")}Total,,,,,,,,,46\n`,
    }),
  );
  expect(problem).toEqual((await readCaseFiles(caseFiles())).problem);
  expect(warnings.filter(({ message }) => message.includes("skipped"))).toMatchObject([{ line: 4 }, { line: 4 }]);
});
