import { readCaseFiles } from "#libs/formats/index.ts";
import { CASE, caseFiles } from "#libs/formats/testing/files.ts";
import {
  createPeriod,
  departure,
  fieldsAtFault,
  FIXED,
  LATER_ONLY,
  must,
  Season,
  send,
  upload,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();
const STATED = "passengers terminal market aircraftSize noisePoints";
const TRAITS = "traits { seats terminal market aircraftSize noisePoints }";
const HALL = {
  airport: "CAN",
  kind: "DEPARTURE",
  windowMinutes: 60,
  limit: 400,
  counts: "PASSENGERS",
  terminals: ["1"],
  name: "Hall 1",
};
const terminalsOf = (cz: string, mu: string) => ({
  terminals: Object.entries({ CZ: cz, MU: mu }).map(([airline, terminal]) => ({ airport: "CAN", airline, terminal })),
});

function save({ id: periodId }: Season, input: object) {
  return send(parties.coordinator, "saveCapacityDraft", { input: { periodId, ...input } }, "revision");
}

async function declare(season: Season, input: object): Promise<void> {
  const { revision } = await save(season, input);
  await must(parties.coordinator, "publishCapacity", { periodId: season.id, expectedRevision: revision });
}

async function withHall(traitTables: object, autoConfirm = false): Promise<Season> {
  const season = new Season(parties, await createPeriod(parties.coordinator, { autoConfirm }));
  await declare(season, { declared: { windows: [HALL] }, traitTables });
  return season;
}

test("stated values last through a released client's amendment and a split, and are in the story", async () => {
  const season = await Season.open(parties);
  const details = { passengers: 150, market: "Domestic", aircraftSize: "c", noisePoints: 0.5, terminal: "1" };
  const ends = { origin: "CAN", destination: "SZX", departureTime: "08:00", arrivalTime: "09:00" };
  const flight = { airline: "CZ", flight: "1", ...ends, dates: WEEK, details, arrivalDetails: { terminal: "3" } };
  const [from, to] = await season.submit("CZ", { flights: [flight] });
  await season.amend(from, { time: "08:05", details: { seats: 180, aircraftType: null, serviceType: null } });
  const { requests } = await season.split(from, "2027-04-08");
  const found = await Promise.all(requests.nodes.map(({ id }) => season.request(id, STATED)));
  expect(found.map(({ terminal }) => terminal).sort()).toEqual(["1", "1", "3", "3"]);
  for (const each of found)
    expect(each).toMatchObject({ passengers: 150, market: "domestic", aircraftSize: "C", noisePoints: 0.5 });
  await season.amend(from, { details: { passengers: 160, terminal: null } });
  expect(await season.request(to, STATED)).toMatchObject({ passengers: 160, terminal: "3" });
  expect(JSON.stringify(await season.request(from, "story { nodes { summary } }"))).toContain("terminal 1 → none");
  const refused = await send(
    parties.cz,
    "submitRequests",
    {
      input: { periodId: season.id, flights: [{ ...flight, flight: "2", arrivalDetails: { noisePoints: 0.3 } }] },
    },
    "count",
  );
  expect(fieldsAtFault(refused)).toEqual(["flights.0.arrivalDetails.noisePoints"]);
});

test("a solve counts what is derived, and a change of the tables breaches the version without changing it", async () => {
  const season = await withHall(terminalsOf("1", "2"));
  const wide = { aircraftType: "333", ...LATER_ONLY };
  const ids = [await season.depart("CZ1", "08:00", { ...wide, ...FIXED }), await season.depart("CZ2", "08:45", wide)];
  ids.push(await season.depart("MU3", "08:00", { ...wide, ...FIXED }));
  const versionId = await season.allocate();
  expect(await season.statuses(...ids)).toEqual(["CONFIRMED 08:00", "OFFERED 09:00", "CONFIRMED 08:00"]);

  await declare(season, { traitTables: terminalsOf("1", "1") });
  const { capacityBreach } = await season.read("capacityBreach { worstWindow { load limit } }");
  expect(capacityBreach.worstWindow).toEqual({ load: 590, limit: 400 });
  const breaches = async () => (await season.read("limitBreaches(version: 1) { windowCount }")).limitBreaches;
  expect(await breaches()).toHaveLength(1);
  await season.allocate();
  expect(await breaches()).toEqual([]);
  expect((await season.inForce()).id).not.toBe(versionId);
  expect((await season.read("capacityBreach { summary }")).capacityBreach).toBeNull();
});

test("after publication, a new request and a change of aircraft are checked with what is derived", async () => {
  const season = await withHall(terminalsOf("1", "1"), true);
  const first = await season.depart("CZ1", "08:00", { aircraftType: "320" });
  await season.allocate();
  const [second, third] = [
    await season.depart("MU2", "08:10", { aircraftType: "738" }),
    await season.depart("MU3", "08:20", { aircraftType: "738" }),
  ];
  expect(await season.statuses(second, third)).toEqual(["CONFIRMED 08:10", "WAITLISTED"]);
  await season.amend(first, { details: { aircraftType: "333" } });
  expect(await season.request(first, `status seats ${TRAITS}`)).toMatchObject({
    status: "WAITLISTED",
    seats: null,
    traits: { seats: 295, aircraftSize: "E", terminal: "1" },
  });
});

test("an SCR's reply names the default terminal of today, even while the slots in force do not fit it", async () => {
  const season = await withHall(terminalsOf("2", "2"), true);
  for (const name of ["CZ1", "CZ2"]) await season.depart(name, "08:00", { aircraftType: "333" });
  await season.allocate();
  await declare(season, { traitTables: terminalsOf("1", "2") });
  const text = "SCR\nS27\n01MAR\nCAN\nN CZ003 05APR11APR 1234567 180320 1400HGHHGH J";
  const reply = await must(parties.cz, "submitScr", { periodId: season.id, text }, "text");
  expect(reply.text).toMatch(/^K CZ003 .*\n\/ TD\.1\//m);
});

test("a request that a limit cannot count is flagged to both sides, until a table covers it", async () => {
  const season = await withHall({});
  const input = { periodId: season.id, movements: [departure("CZ1", "08:00", { aircraftType: "Q9X" })] };
  const { warnings } = await must(parties.cz, "submitRequests", { input }, "warnings { field message }");
  expect(warnings.map(({ field }) => field)).toEqual(["movements.0.details.seats", "movements.0.details.terminal"]);
  expect(warnings[0].message).toBe(
    'Not counted by "Hall 1" at CAN: it has no seats. State the seats, or the coordinator can add the Q9X to the aircraft table.',
  );
  await season.depart("CZ2", "09:00", { aircraftType: "320", terminal: "T1" });
  const flagged = "requests(filter: { uncounted: true }) { nodes { flight uncounted { field } } }";
  for (const viewer of [parties.cz, parties.coordinator]) {
    expect((await season.read(flagged, viewer)).requests.nodes).toEqual([
      { flight: "1", uncounted: [{ field: "seats" }, { field: "terminal" }] },
    ]);
  }
  expect((await season.read(flagged, parties.mu)).requests.nodes).toEqual([]);
  await declare(season, { traitTables: { ...terminalsOf("1", "2"), aircraft: [{ aircraftType: "q9x", seats: 90 }] } });
  // A client that knows no tables leaves them as they are.
  await season.declare(5);
  expect((await season.read(flagged)).requests.nodes).toEqual([]);
  const { capacity } = await season.read("capacity { traitTables { terminals { airline } } }", parties.mu);
  expect(capacity.traitTables.terminals).toEqual([{ airline: "MU" }]);
});

test("an import's preview names the first row that a limit cannot count", async () => {
  const season = await withHall({});
  const text =
    "flight,from,to,std utc,date,seats\nCZ1,CAN,PEK,08:00,2027-04-05,180\nCZ2,CAN,PEK,09:00,2027-04-05,180\n";
  const input = { periodId: season.id, files: [upload("flights.csv", text)] };
  const { warnings } = await must(parties.cz, "previewSchedule", { input }, "warnings { row message }");
  expect(warnings).toContainEqual({ row: 2, message: expect.stringMatching(/no terminal.*1 more request/) });
});

test("tables are refused by table, row and field", async () => {
  const season = await Season.open(parties);
  const fields = async (traitTables: object) => fieldsAtFault(await save(season, { traitTables }));
  expect(await fields({ noise: [{ aircraftType: "320", arrivalPoints: 0.3, departurePoints: 1 }] })).toEqual([
    "traitTables.noise.0.arrivalPoints",
  ]);
  expect(
    await fields({ markets: [{ market: "uk", places: ["UK"] }], terminals: [{ airport: "LIS", terminal: "1" }] }),
  ).toEqual(["traitTables.terminals.0.airport", "traitTables.markets.0.places"]);
});

test("a case's requests go out as they came in, with nothing derived, and its gaps are warned of", async () => {
  const [header, first, second] = CASE["requests.csv"].trim().split("\n");
  const files = caseFiles({
    "requests.csv": `${header},aircraft_type,passengers,terminal,market,aircraft_size,noise_points\n${first},320,150,t4,Schengen,C,0.125\n${second},320,,,,,\n`,
    "quotas.csv":
      "name,airport,kind,first_date,last_date,days,from,to,per,limit,counts\nNight,LIS,total,2027-03-28,2027-10-30,1234567,23:00,06:00,period,90,noise",
  });
  const input = { name: "Case", files: files.map(({ name, bytes }) => upload(name, bytes)) };
  const { caseFiles: exported } = await must(
    parties.coordinator,
    "importCase",
    { input },
    "caseFiles { name content }",
  );
  const before = await readCaseFiles(files);
  const after = await readCaseFiles(
    exported.map(({ name, content }) => ({ name, bytes: Buffer.from(content, "base64") })),
  );
  expect(after.problem.requests).toEqual(before.problem.requests);
  expect(before.warnings).toContainEqual(
    expect.objectContaining({
      line: 3,
      field: "noise_points",
      message: 'Not counted by "Night" at LIS: it has no noise points.',
    }),
  );
});
