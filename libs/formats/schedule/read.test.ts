import { formatTime, windowFamilies } from "#libs/domain/index.ts";
import {
  readCapacities,
  readScenarios,
  readSchedule,
  readWeather,
  templateGrid,
  writeCsv,
  writeXlsx,
  type TemplateKind,
} from "../index.ts";
import { CASE, errorsOf, file, S27, scr } from "../testing/files.ts";

const requests = file("requests.csv", CASE["requests.csv"]);
const links = file("links.csv", CASE["links.csv"]);

test("a table of requests takes its links from a second file, in either order", async () => {
  for (const files of [
    [requests, links],
    [links, requests],
  ]) {
    expect(await readSchedule(files, S27)).toMatchObject({
      format: "Table of requests",
      requests: [{ request: { id: "R1" }, hasOwnId: true }, { request: { id: "R2" } }],
      links: [{ link: { fromId: "R1", toId: "R2", minMinutes: 320 }, hasOwnBounds: true }],
      issues: [],
    });
  }
});

test("a table in local time is split at a clock change, with its links", async () => {
  const text = CASE["requests.csv"]
    .replace(",time,", ",time (local),")
    .replaceAll("2027-04-05,2027-04-26,135", "2027-03-22,2027-03-29,1");
  const schedule = await readSchedule([file("requests.csv", text), links], { ...S27, firstDate: "2027-03-01" });
  expect(schedule.requests.map(({ request }) => [request.id, request.firstDate, request.timeMinutes])).toEqual([
    ["R1", "2027-03-22", 405],
    ["R1/2", "2027-03-29", 345],
    ["R2", "2027-03-22", 785],
    ["R2/2", "2027-03-29", 725],
  ]);
  expect(schedule.links.map(({ link }) => `${link.fromId} ${link.toId}`)).toEqual(["R1 R2", "R1/2 R2/2"]);
});

test("bad rows are listed beside the good ones", async () => {
  const rows = [
    "R1,ZZ,7,LIS,arr,,0900,2027-04-05,2027-04-05,1",
    "R4,ZZ,7,OPO,arr,,0900,2027-04-05,2027-04-05,1",
    "R5,ZZ,7,LIS,arr,,0900,2027-12-06,2027-12-06,1",
  ];
  const schedule = await readSchedule([file("requests.csv", CASE["requests.csv"] + rows.join("\n"))], S27);
  expect(schedule.requests).toHaveLength(2);
  expect(schedule.issues.map(({ line, field }) => `${line} ${field}`)).toEqual(["4 id", "5 airport", "6 first_date"]);
});

test.each([
  [[file("a.txt", scr("NZZ101 05APR 180320 LIS0900 J"))], "as an SCR"],
  [[file("a.csv", "flight,from,to,dep,arr,date\nZZ1,OPO,FAO,0800,0900,2027-04-05")], "Nothing in the file"],
  [[requests, requests], "one file at a time"],
  [[], "Give one file"],
  [[file("a.csv", "\n".repeat(400_001))], "limit of 400000 lines"],
])("the wrong files are named (%#)", async (files, cause) => {
  const { issues } = await readSchedule(files, S27);
  expect(issues.filter(({ severity }) => severity === "error")).toMatchObject([
    { message: expect.stringContaining(cause) },
  ]);
});

test("limits are held to the period's airports", async () => {
  const reading = readCapacities(file("capacities.csv", CASE["capacities.csv"]), { ...S27, airports: ["LIS"] });
  expect(await errorsOf(reading)).toMatchObject([{ line: 3, field: "airport" }]);
});

test("a curfew in local time moves with the clocks, and is split at midnight", async () => {
  const text =
    "airport,kind,window,first_date,last_date,days,from (local),to (local),limit\nLIS,total,5,2027-03-26,2027-03-31,daily,00:00,05:55,0";
  const { capacities } = await readCapacities(file("capacities.csv", text), { ...S27, firstDate: "2027-03-01" });
  const [{ limits }] = windowFamilies({ firstDate: "2027-03-26", lastDate: "2027-03-31", capacities });
  const edges = [...limits.keys()].filter((step) => limits[step] !== (limits[step - 1] ?? Infinity));
  expect(edges.slice(2, 8).map((step) => `${26 + Math.floor(step / 288)} ${formatTime(step * 5)}`)).toEqual([
    "27 00:00",
    "27 06:00",
    "28 00:00",
    "28 05:00",
    "28 23:00",
    "29 05:00",
  ]);
});

describe.each(["csv", "xlsx"])("every template in %s", (format) => {
  const sheetOf = (kind: TemplateKind) => ({ name: kind, grid: templateGrid(kind, "2026-12-01") });
  const template = async (kind: TemplateKind) =>
    file(`${kind}.${format}`, format === "csv" ? writeCsv(sheetOf(kind).grid) : await writeXlsx([sheetOf(kind)]));

  test("reads back with no warning", async () => {
    const flights = await readSchedule([await template("flights")], S27);
    expect([flights.issues, flights.requests.length, flights.links.length]).toEqual([[], 4, 3]);
    const together = [file("both.xlsx", await writeXlsx([sheetOf("requests"), sheetOf("links")]))];
    const tables = await readSchedule(
      format === "csv" ? [await template("requests"), await template("links")] : together,
      S27,
    );
    expect([tables.issues, tables.requests.length, tables.links.length]).toEqual([[], 2, 1]);
    expect(await readCapacities(await template("capacities"), S27)).toMatchObject({
      capacities: [{}, {}],
      warnings: [],
    });
    expect(await readScenarios(await template("scenarios"), S27)).toMatchObject({ scenarios: [{}], warnings: [] });
    expect(await readWeather(await template("weather"))).toMatchObject({ observations: [{}, {}], warnings: [] });
  });
});

test.each(["x".repeat(6000), "R_x0000_", "R_xD800_"])(
  "an id that cannot be stored is refused at its cell (%#)",
  async (id) => {
    const grid = CASE["requests.csv"]
      .replace("R2", id)
      .trim()
      .split("\n")
      .map((row) => row.split(","));
    const { issues } = await readSchedule([file("requests.xlsx", await writeXlsx([{ name: "requests", grid }]))], S27);
    expect(issues).toMatchObject([{ severity: "error", line: 3, field: "id" }]);
  },
);

test("a table's heading may give an offset", async () => {
  const { requests } = await readSchedule(
    [file("r.csv", CASE["requests.csv"].replace(",time,", ",time (UTC+2),"))],
    S27,
  );
  expect(requests.map(({ request }) => request.timeMinutes)).toEqual([345, 665]);
});
