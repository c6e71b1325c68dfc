import { tryLocalId } from "#apps/api/platform/index.ts";
import { lock } from "#libs/coordination/platform/index.ts";
import { latestSnapshot } from "#libs/coordination/versions/index.ts";
import { seededRandom } from "#libs/domain/index.ts";
import { readSchedule, writeXlsx } from "#libs/formats/index.ts";
import { dated, datedLinks } from "#libs/formats/testing/dated.ts";
import { CASE, record, ssim } from "#libs/formats/testing/files.ts";
import { listLinks, listRequests, must, PROBLEM, Season, send, upload, useParties, WEEK } from "#test/support/index.ts";

const parties = useParties();
const OUTCOME = `format withdrawsMissing added changed withdrawn unchanged fingerprint errors ${PROBLEM} warnings ${PROBLEM}
  changes { nodes { action row flight kind firstDate detail } }`;

/** A leg of CZ in local time, eight hours ahead of UTC. */
function leg(
  flight: number,
  [from, departure, to, arrival]: string[],
  { dates = "05APR2711APR271234567", onward = "", seats = 180 } = {},
): string {
  const start = `3 CZ ${String(flight).padStart(4)}0101J${dates} ${from}${departure}${departure}+0800  ${to}${arrival}${arrival}+0800  320`;
  return record(start, { 138: onward && `CZ ${onward.padStart(4)}`, 173: `Y${seats}` });
}

const IN = leg(1, ["HGH", "1400", "CAN", "1600"], { onward: "2" });
const ON = leg(2, ["CAN", "1700", "SZX", "1800"]);
const OUT = leg(3, ["CAN", "2000", "PEK", "2300"]);
const schedule = (...legs: string[]) => [upload("cz.ssim", ssim("L", ...legs).replace("2LZZ", "2LCZ"))];
const sheet = (...rows: string[]) => [
  upload("flights.csv", ["flight,from,to,std utc,sta utc,first_date,last_date,days", ...rows].join("\n")),
];

const preview = (season: Season, files: object[], more = {}) =>
  must(parties.cz, "previewSchedule", { input: { periodId: season.id, files, ...more } }, OUTCOME);
const attempt = (season: Season, files: object[], args = {}, more = {}) =>
  send(parties.cz, "importSchedule", { input: { periodId: season.id, files, ...more }, ...args }, OUTCOME);

async function confirm(season: Season, files: object[], more = {}) {
  const previewed = await preview(season, files, more);
  expect(previewed.errors).toEqual([]);
  expect(await attempt(season, files, { fingerprint: previewed.fingerprint }, more)).toEqual(previewed);
  return previewed;
}

test("an SSIM schedule is previewed, then becomes requests with flights and turnarounds", async () => {
  const season = await Season.open(parties);
  expect(await preview(season, schedule(IN, ON, OUT))).toMatchObject({
    format: "SSIM schedule",
    added: 4,
    errors: [],
    warnings: [],
  });
  expect(await listRequests(season)).toEqual([]);
  await confirm(season, schedule(IN, ON, OUT));
  expect(await listRequests(season)).toEqual([
    "CZ1 CAN arr 08:00 05-11 1234567 PENDING",
    "CZ2 CAN dep 09:00 05-11 1234567 PENDING",
    "CZ2 SZX arr 10:00 05-11 1234567 PENDING",
    "CZ3 CAN dep 12:00 05-11 1234567 PENDING",
  ]);
  expect(await listLinks(season)).toEqual(["05: 1 arr > 2 dep +0 60..", "05: 2 dep > 2 arr +0 60..60"]);
  expect(await confirm(season, schedule(OUT, ON, IN))).toMatchObject({
    added: 0,
    changed: 0,
    withdrawn: 0,
    unchanged: 4,
  });
});

test("a newer file shows what it adds, changes and withdraws, and waits for confirmation", async () => {
  const season = await Season.open(parties);
  await season.depart("MU3", "15:00");
  await confirm(season, schedule(IN, ON, OUT));
  const newer = schedule(IN, leg(2, ["CAN", "1700", "SZX", "1810"]), leg(4, ["CAN", "2100", "PVG", "2300"]));
  const { changes, fingerprint } = await preview(season, newer);
  expect(changes.nodes).toMatchObject([
    { action: "CHANGE", row: 4, flight: "2", kind: "DEPARTURE", detail: "links" },
    { action: "CHANGE", row: 4, flight: "2", kind: "ARRIVAL", detail: "time 10:00 → 10:10; links" },
    { action: "ADD", row: 5, flight: "4" },
    { action: "WITHDRAW", row: null, flight: "3" },
  ]);
  expect(await attempt(season, newer)).toMatchObject({
    code: "WRONG_STATE",
    message: expect.stringContaining("withdraw 1 request"),
  });
  await season.depart("CZ8", "16:00");
  expect(await attempt(season, newer, { fingerprint })).toMatchObject({ code: "WRONG_STATE" });
  expect(await confirm(season, newer)).toMatchObject({ withdrawn: 2, unchanged: 1 });
  expect(await listLinks(season)).toEqual(["05: 1 arr > 2 dep +0 60..", "05: 2 dep > 2 arr +0 70..70"]);
  expect(await listRequests(season, parties.mu)).toHaveLength(1);
});

test("a series that a newer file splits keeps its slot on every date", async () => {
  const season = await Season.open(parties);
  await confirm(season, schedule(IN, ON));
  await season.allocate();
  const route = ["CAN", "1700", "SZX", "1800"];
  const newer = schedule(
    IN,
    leg(2, route, { dates: "05APR2709APR2712345  " }),
    leg(2, route, { dates: "10APR2711APR27     67", seats: 220 }),
  );
  expect(await confirm(season, newer)).toMatchObject({ added: 0, changed: 2, withdrawn: 0 });
  expect((await listRequests(season)).map((line) => line.split(" ").slice(-2).join(" "))).toEqual(
    ["1234567", "12345", "67", "12345", "67"].map((days) => `${days} CONFIRMED`),
  );
  expect(await listLinks(season)).toHaveLength(4);
  expect(await confirm(season, schedule(IN, ON))).toMatchObject({ added: 0, changed: 2, withdrawn: 0 });
});

test("a flight that goes elsewhere loses its old end and link", async () => {
  const season = await Season.open(parties);
  await confirm(season, schedule(ON));
  await confirm(season, schedule(leg(2, ["CAN", "1700", "PEK", "2000"])));
  expect([await listRequests(season), await listLinks(season)]).toEqual([
    ["CZ2 CAN dep 09:00 05-11 1234567 PENDING"],
    [],
  ]);
});

test("a sheet changes only the dates that it names, and keeps what it does not say", async () => {
  const season = await Season.open(parties);
  await season.depart("CZ2", "09:00", { maxLaterMinutes: 30 });
  await season.depart("CZ7", "11:00");
  const outcome = await confirm(season, sheet("CZ2,CAN,HGH,0930,1130,2027-04-10,2027-04-11,67"));
  expect(outcome).toMatchObject({ format: "Flight sheet", withdrawsMissing: false, changed: 1, withdrawn: 0 });
  const { requests } = await season.read('requests(filter: { search: "CZ2" }) { nodes { time days maxLaterMinutes } }');
  expect(requests.nodes).toEqual([
    { time: "09:00", days: "12345", maxLaterMinutes: 30 },
    { time: "09:30", days: "67", maxLaterMinutes: 30 },
  ]);
});

test("a workbook of requests and links is known by its own ids", async () => {
  const season = await Season.open(parties);
  const gridOf = (text: string) =>
    text
      .trim()
      .split("\n")
      .map((line) => line.split(","));
  const requests = CASE["requests.csv"]
    .replaceAll("ZZ", "CZ")
    .replaceAll("MAD", "CAN")
    .replaceAll("LIS", "SZX")
    .replaceAll("04-26", "04-09");
  const workbook = async (text: string) => [
    upload(
      "plan.xlsx",
      await writeXlsx([
        { name: "Requests", grid: gridOf(text) },
        { name: "Links", grid: gridOf(CASE["links.csv"]) },
      ]),
    ),
  ];
  expect(await confirm(season, await workbook(requests))).toMatchObject({ format: "Table of requests", added: 2 });
  expect(await confirm(season, await workbook(requests.replaceAll("101", "909")))).toMatchObject({
    added: 0,
    changed: 2,
  });
  expect((await season.read("requests { nodes { reference flight } }")).requests.nodes).toEqual([
    { reference: "CZ-R1", flight: "909" },
    { reference: "CZ-R2", flight: "909" },
  ]);
  expect(await listLinks(season)).toEqual(["05: 909 dep > 909 arr +0 320.."]);
});

test("one preview lists every error, and an import with any saves nothing", async () => {
  const season = await Season.open(parties);
  const row = (flight: string, time: string, dates = "2027-04-05,2027-04-11") =>
    `${flight},CAN,HGH,${time},1400,${dates},1234567`;
  const files = sheet(
    row("CZ1", "0900"),
    row("CZ2", "0902"),
    row("CZ1", "0900"),
    row("MU1", "0900"),
    row("CZ3", "0900", "05/04/2027,11/04/2027"),
  );
  expect(await preview(season, files)).toMatchObject({
    added: 0,
    errors: [
      { file: "flights.csv", row: 3, column: 4, field: "std utc", suggestions: ["09:00", "09:05"] },
      { row: 4, message: expect.stringContaining("already requested") },
      { row: 5, message: expect.stringContaining("MU") },
      { row: 6, option: "dateOrder" },
    ],
  });
  expect((await attempt(season, files)).problems).toHaveLength(4);
  expect(await listRequests(season)).toEqual([]);
  const settled = sheet(row("CZ3", "0900", "05/04/2027,11/04/2027"));
  expect(await confirm(season, settled, { options: { dateOrder: "DAY_FIRST" } })).toMatchObject({ added: 1 });
});

test("imports at once, or retried, add a schedule once", async () => {
  const season = await Season.open(parties);
  const [first, retry, other] = await Promise.all(
    ["a", "a", "b"].map((idempotencyKey) => attempt(season, schedule(IN, ON), { idempotencyKey })),
  );
  expect(retry).toEqual(first);
  expect([first.added, other.added].sort()).toEqual([0, 3]);
  expect(await listRequests(season)).toHaveLength(3);
});

test("tables of capacity and scenarios are read for the coordinator to save", async () => {
  const { id: periodId } = await Season.open(parties);
  const file = upload(
    "limits.csv",
    "Airport;Type;Window;Start;End;Days;From;To;Limit\ncan;DEP;15;05APR27;11APR27;1.3.5..;0600;2400;4",
  );
  expect(
    await must(
      parties.coordinator,
      "readCapacityFile",
      { periodId, file },
      "limits { airport kind days from to limit }",
    ),
  ).toEqual({
    limits: [{ airport: "CAN", kind: "DEPARTURE", days: "135", from: "06:00", to: "23:55", limit: 4 }],
  });
  const scenarios = CASE["scenarios.csv"].replace("04-26", "04-09");
  const read = (text: string) =>
    send(parties.coordinator, "readScenarioFile", { periodId, file: upload("s.csv", text) }, "scenarios { name }");
  expect(await read(scenarios)).toMatchObject({ code: "INVALID_INPUT", problems: [{ field: "airport" }] });
  expect(await read(scenarios.replace("LIS", "CAN"))).toEqual({ scenarios: [{ name: "Fog" }] });
});

test("after any run of schedules, the requests and links are those of the last", async () => {
  const random = seededRandom(5);
  const pick = <T>(...choices: T[]): T => choices[Math.floor(random() * choices.length)];
  const spans = () =>
    pick(["1234567"], ["1 3 5  "], ["12345  ", "     67"], ["1  4   ", " 2   6 "], ["      7"]).map(
      (days) => `05APR2711APR27${days}`,
    );
  const anySchedule = () => [
    ...spans().map((dates) => leg(1, ["HGH", "1400", "CAN", pick("1600", "1630")], { dates, onward: pick("2", "3") })),
    ...spans().map((dates) =>
      leg(2, ["CAN", pick("1700", "0755", "0805"), pick("SZX", "SZX", "PEK"), pick("1800", "1820")], { dates }),
    ),
    ...spans().map((dates) =>
      leg(pick(3, 4), ["CAN", "2000", "SZX", pick("2100", "0810")], { dates, seats: pick(180, 220) }),
    ),
  ];
  const season = await Season.open(parties);
  for (let round = 0; round < 8; round++) {
    const files = schedule(...anySchedule());
    expect(await attempt(season, files, {}, { withdrawMissing: true })).toMatchObject({ errors: [] });
    const { problem } = await latestSnapshot(parties.server.prisma, tryLocalId("Period", season.id)!);
    const read = await readSchedule([{ name: "cz.ssim", bytes: Buffer.from(files[0].content, "base64") }], {
      ...WEEK,
      utcOffsetMinutes: 0,
      airports: ["CAN", "SZX"],
    });
    const [requests, links] = [read.requests.map(({ request }) => request), read.links.map(({ link }) => link)];
    const isTurnaround = (link: string) => /^[^ ]*arrival/.test(link);
    const stated = datedLinks(requests, links);
    expect(dated(problem.requests)).toEqual(dated(requests));
    // A file with no turnaround leaves the stored ones alone.
    expect(
      datedLinks(problem.requests, problem.links).filter((link) => stated.some(isTurnaround) || !isTurnaround(link)),
    ).toEqual(stated);
    if (round % 4 === 3) await season.allocate();
  }
});

test("a preview waits for no lock, and neither it nor a refused import uses up ids", async () => {
  const season = await Season.open(parties);
  await confirm(season, schedule(IN, ON));
  const { prisma } = parties.server;
  const lastIds = () =>
    prisma.$queryRaw`SELECT last_value FROM pg_sequences WHERE schemaname = 'public' ORDER BY sequencename`;
  const before = await lastIds();
  const previewed = await prisma.$transaction(async (tx) => {
    await lock(tx, `period ${tryLocalId("Period", season.id)}`);
    return preview(season, schedule(ON, OUT));
  });
  expect(previewed).toMatchObject({ added: 1, withdrawn: 1 });
  expect(await attempt(season, schedule(ON, OUT), { fingerprint: "another" })).toMatchObject({ code: "WRONG_STATE" });
  expect(await lastIds()).toEqual(before);
});
