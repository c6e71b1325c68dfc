import type { SlotRequest } from "#libs/domain/index.ts";
import {
  legsOfRequests,
  linesOfRequests,
  readCaseFiles,
  readSchedule,
  readSlotMessages,
  requestsOfLine,
  writeSsimSchedule,
  type ReadOptions,
} from "./index.ts";
import { CASE, caseFiles, errorsOf, file, S27, scr } from "./testing/files.ts";

async function read(text: string, options?: ReadOptions) {
  const { requests, links, issues } = await readSchedule([file("input", text)], S27, options);
  return { requests: requests.map(({ request }) => request), links: links.map(({ link }) => link), issues };
}

const sheet = (headings: string, cells: string, route = "MAD,LIS") =>
  `flight,from,to,std utc,sta utc,date,${headings}\nZZ101,${route},08:00,09:15,2027-04-05,${cells}\n`;

describe("a flight sheet", () => {
  test("gives each end its own terminal and noise points", async () => {
    const text = sheet(
      "Dep Terminal,Arr Term,Dep QC,Arr QC,Pax,Market,Code letter",
      "Terminal 4s,1,QC/1,0.25,150,Intl,c",
    );
    const both = { passengers: 150, market: "international", aircraftSize: "C" };
    expect(await read(text)).toMatchObject({
      requests: [
        { airport: "MAD", terminal: "4S", noisePoints: 1, ...both },
        { airport: "LIS", terminal: "1", noisePoints: 0.25, ...both },
      ],
      issues: [],
    });
  });

  test("gives its one terminal to the coordinated end, and to neither of two", async () => {
    expect((await read(sheet("terminal", "2", "CDG,LIS"))).requests).toMatchObject([{ terminal: "2" }]);
    const { requests, issues } = await read(sheet("terminal", "2"));
    expect(requests.map(({ terminal }) => terminal)).toEqual([undefined, undefined]);
    expect(issues).toMatchObject([{ severity: "warning", line: 2, field: "terminal" }]);
  });

  test("does not take a pair of cities for a market", async () => {
    expect((await read(sheet("market", "MAD-LIS"))).requests[0].market).toBeUndefined();
  });

  test("names a bad value, and reads the flight without it", async () => {
    const { requests, issues } = await read(sheet("aircraft_size,noise_points", "wide,0.3"));
    expect([requests[0].aircraftSize, requests[0].noisePoints]).toEqual([undefined, undefined]);
    expect(issues.map(({ severity, line, field }) => `${severity} ${line} ${field}`)).toEqual([
      "warning 2 aircraft_size",
      "warning 2 noise_points",
    ]);
  });
});

describe("a case", () => {
  const withColumn = (heading: string, value: string) => {
    const [header, ...rows] = CASE["requests.csv"].trim().split("\n");
    return readCaseFiles(caseFiles({ "requests.csv": `${header},${heading}\n${rows[0]},\n${rows[1]},${value}\n` }));
  };

  test.each([
    ["passengers", "-1"],
    ["passengers", "many"],
    ["terminal", "North pier"],
    ["market", "far east"],
    ["aircraft_size", "G"],
    ["noise_points", "0.3"],
  ])("refuses %s %j at its cell", async (field, value) => {
    expect(await errorsOf(withColumn(field, value))).toMatchObject([{ file: "requests.csv", line: 3, field }]);
  });
});

test("terminals go through an SSIM schedule, unless one has no room there", async () => {
  const { requests, links } = await read(sheet("departure_terminal,arrival_terminal", "T4S,NORTH"));
  const heading = { ...S27, title: "Test", createdDate: "2027-01-01" };
  const text = await writeSsimSchedule(legsOfRequests(requests, links, 0), heading);
  const leg = text.split("\n").find((line) => line.startsWith("3"))!;
  expect([leg.slice(52, 54), leg.slice(70, 72)]).toEqual(["4S", "  "]);
  const again = await read(text.replace(leg, `${leg.slice(0, 70)}1 ${leg.slice(72)}`));
  expect(again.requests.map(({ terminal }) => terminal)).toEqual(["4S", "1"]);
});

test("TA and TD tags are read, and written back", async () => {
  const text = scr("NZZ101 ZZ102 05APR26APR 1030500 180320 MADMAD0900 1000MADMAD JJ", "/ TA.1 TD.2E/");
  const { messages } = await readSlotMessages("scr", text);
  const { ends, warnings } = requestsOfLine("scr", messages[0].lines[0], "LIS", 0);
  expect([ends.map(({ terminal }) => terminal), warnings]).toEqual([["1", "2E"], []]);
  const listed = ends.map((end, index) => ({ ...end, id: String(index) as SlotRequest["id"], action: "K" }));
  const link = { fromId: "0", toId: "1", dayOffset: 0, minMinutes: 60 };
  expect(linesOfRequests(listed, [link], 0)).toMatchObject([{ tags: { TA: "1", TD: "2E" } }]);
});
