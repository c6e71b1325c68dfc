import { migrate, readMigrations } from "#libs/db/migrations.ts";
import {
  createDatabase,
  createPeriod,
  must,
  PROBLEM,
  publishCapacity,
  readPeriod,
  send,
  sql,
  upload,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();
const AIRPORT = "revision timeZone ownTimeZone";
const add = (input: object) => send(parties.coordinator, "createAirport", { input }, AIRPORT);
const edit = (input: object) => send(parties.coordinator, "updateAirport", { input }, AIRPORT);

function importFlight(periodId: string, row: string) {
  const files = [upload("flights.csv", `flight,from,to,departure,arrival,clock,date\n${row},local,2027-04-05`)];
  const outcome = `added changed errors ${PROBLEM} changes { nodes { airport otherAirport time } }`;
  return must(parties.cz, "importSchedule", { input: { periodId, files } }, outcome);
}

describe("an airport's zone", () => {
  test("follows the directory until somebody sets one, and again once it is cleared", async () => {
    expect(await add({ code: "CUU" })).toMatchObject({ timeZone: "America/Chihuahua", ownTimeZone: null });
    expect(await edit({ code: "CUU", expectedRevision: 1, timeZone: "america/mazatlan" })).toMatchObject({
      timeZone: "America/Mazatlan",
      ownTimeZone: "America/Mazatlan",
    });
    expect(await edit({ code: "CUU", expectedRevision: 2, name: "Chihuahua" })).toMatchObject({
      timeZone: "America/Mazatlan",
    });
    expect(await edit({ code: "CUU", expectedRevision: 3, timeZone: null })).toMatchObject({
      timeZone: "America/Chihuahua",
    });
  });

  test.each([
    ["LHR", "BST", "Europe/London"],
    ["LHR", "GMT", "Europe/London"],
    ["DEL", "IST", "Asia/Kolkata"],
    ["JFK", "EST", "America/New_York"],
    ["Q1Q", "ist", "Asia/Kolkata"],
    ["Q1Q", "New York", "America/New_York"],
    ["LHR", "constructor", "Europe/London"],
  ])("at %s cannot be %s, but %s", async (code, timeZone, suggestion) => {
    expect((await add({ code, timeZone })).problems).toMatchObject([
      {
        field: "timeZone",
        message: expect.stringContaining(suggestion),
        suggestions: expect.arrayContaining([suggestion]),
      },
    ]);
  });

  test("that is stored as BST gives way to the directory's", async () => {
    const periodId = await createPeriod(parties.coordinator, { airports: ["LGW"] });
    await parties.server.prisma.airport.update({ where: { code: "LGW" }, data: { timeZone: "BST" } });
    expect((await importFlight(periodId, "CZ1,LGW,MAD,10:00,13:00")).changes.nodes).toMatchObject([{ time: "09:00" }]);
    const period = await readPeriod(
      parties.cz,
      periodId,
      `airports { ${AIRPORT} } timeZones { name offsets { from offsetMinutes } }`,
    );
    expect(period.airports).toMatchObject([{ timeZone: "Europe/London", ownTimeZone: "BST" }]);
    const summer = { from: "2027-03-28T01:00:00.000Z", offsetMinutes: 60 };
    expect(period.timeZones).toEqual([{ name: "Europe/London", offsets: expect.arrayContaining([summer]) }]);
  });

  test("is kept through the upgrade from 0.1.0 only where a person may have set it", async () => {
    const url = await createDatabase({ migrated: false });
    await migrate(url, readMigrations().slice(0, 1));
    await sql(
      url,
      `INSERT INTO "Airport" (code, name, "timeZone", revision) VALUES
        ('LIS', 'Made with a period', 'Europe/Lisbon', 1), ('CUU', 'Added', 'America/Mazatlan', 1),
        ('SCCI', 'Renamed', 'America/Santiago', 2), ('BAX', 'Edited', 'Asia/Novosibirsk', 2),
        ('OPO', 'Added with a zone', 'Atlantic/Azores', 1)`,
    );
    await sql(
      url,
      `INSERT INTO "AuditEvent" ("publicId", "actorName", action, summary)
        SELECT gen_random_uuid(), 'Ada', 'createAirport', 'Added the airport ' || code || '.' FROM unnest('{CUU,OPO}'::text[]) code`,
    );
    await migrate(url);
    expect(await sql(url, `SELECT code, "timeZone" FROM "Airport" WHERE "timeZone" IS NOT NULL ORDER BY 1`)).toEqual([
      { code: "BAX", timeZone: "Asia/Novosibirsk" },
      { code: "OPO", timeZone: "Atlantic/Azores" },
    ]);
  });
});

describe("IATA and ICAO codes", () => {
  test("name one airport, with one coordinator", async () => {
    const periodId = await createPeriod(parties.coordinator, { airports: ["lppt", "LIS"] });
    expect((await readPeriod(parties.cz, periodId, "airports { code }")).airports).toEqual([{ code: "LIS" }]);
    expect((await add({ code: "LPPT" })).message).toBe("LIS has a coordinator already.");
    expect((await must(parties.cz, "airports", { search: "lppt" }, "nodes { code }")).nodes).toEqual([{ code: "LIS" }]);
  });

  test.each([
    ["FRA", "EDDF"],
    ["EHAM", "AMS"],
  ])("reach a period that is stored at %s, as %s too", async (stored, other) => {
    await parties.server.prisma.airport.create({ data: { code: stored, name: stored } });
    const periodId = await createPeriod(parties.coordinator, { airports: [other] });
    await publishCapacity(parties.coordinator, periodId, other, 1);
    const flight = {
      airline: "CZ",
      origin: other,
      destination: "EGLL",
      departureTime: "08:00",
      arrivalTime: "09:00",
      dates: WEEK,
    };
    const flights = [
      { ...flight, flight: "1" },
      { ...flight, flight: "2", origin: stored },
    ];
    await must(parties.cz, "submitRequests", { input: { periodId, flights } });
    const request = { airport: stored, otherAirport: "LHR" };
    expect(
      await readPeriod(
        parties.coordinator,
        periodId,
        `airports { code } requests(filter: { airports: ["${other}"], search: "EGLL" }) { nodes { airport otherAirport } }
        conflicts(airport: "${other}", first: 1) { nodes { airport load limit } }`,
      ),
    ).toEqual({
      airports: [{ code: stored }],
      requests: { nodes: [request, request] },
      conflicts: { nodes: [{ airport: stored, load: 2, limit: 1 }] },
    });
    for (const [number, code] of [stored, other].entries()) {
      const { changes } = await importFlight(periodId, `CZ1${number},${code},EGLL,12:00,12:10`);
      expect(changes.nodes).toEqual([{ ...request, time: "10:00" }]);
    }
    const weather = { file: upload("fog.csv", `airport,time,visibility_m\n${other},2026-01-06T08:00Z,100`) };
    const derived = await must(
      parties.coordinator,
      "deriveScenarios",
      { periodId, weather },
      "scenarios { reductions { airport } }",
    );
    expect(derived.scenarios).toEqual([{ reductions: [{ airport: stored }] }]);
  });

  test("meet in an SCR, which has only IATA's", async () => {
    await parties.server.prisma.airport.create({ data: { code: "LSZH", name: "Zurich" } });
    const periodId = await createPeriod(parties.coordinator, { airports: ["LSZH"] });
    const submit = async (line: string) =>
      (await must(parties.cz, "submitScr", { periodId, text: `SCR\nS27\n15JAN\nZRH\n${line}` }, "text")).text;
    expect(await submit("N CZ101 05APR 180320 0900LHR J")).toMatch(/^ZRH$[^]* CZ101 05APR 180320 \d{4}LHR/m);
    const stored = () => readPeriod(parties.cz, periodId, "requests { nodes { airport status } }");
    expect((await stored()).requests.nodes).toMatchObject([{ airport: "LSZH" }]);
    expect(await submit("D CZ101 05APR 180320 0900LHR J")).toMatch(/^X CZ101/m);
  });

  test("may be mixed in a case, whose times are rounded on request", async () => {
    await parties.server.prisma.airport.create({ data: { code: "LOWW", name: "Vienna" } });
    const dates = Object.values(WEEK).join();
    const rows = ["LOWW", "VIE"].map((code, flight) => `V${flight},CZ,${flight + 1},${code},departure,08:01,${dates}`);
    const files = [
      upload("requests.csv", ["id,airline,flight,airport,kind,time,first_date,last_date,days", ...rows].join("\n")),
      upload(
        "capacities.csv",
        `airport,kind,window_minutes,first_date,last_date,days,from,to,limit\nVIE,total,5,${dates},00:00,23:55,1`,
      ),
    ];
    const load = (options: object) =>
      send(
        parties.coordinator,
        "importCase",
        { input: { name: "Vienna", files, options } },
        "conflicts(first: 1) { nodes { airport start load } }",
      );
    expect((await load({})).problems).toMatchObject([{ option: "roundTimes" }, { option: "roundTimes" }]);
    expect((await load({ roundTimes: true })).conflicts.nodes).toEqual([{ airport: "LOWW", start: "08:00", load: 2 }]);
  });

  test("at a flight's other end are no change to a stored request", async () => {
    const periodId = await createPeriod(parties.coordinator);
    await importFlight(periodId, "CZ7,CAN,PEK,10:00,13:00");
    await parties.server.prisma.request.updateMany({ where: { flight: "7" }, data: { otherAirport: "ZBAA" } });
    expect(await importFlight(periodId, "CZ7,CAN,ZBAA,10:00,13:00")).toMatchObject({ added: 0, changed: 0 });
  });
});
