import { DEFAULT_WEIGHTS } from "#libs/domain/index.ts";
import { evaluate } from "#libs/evaluation/index.ts";
import { readAllocation, readCaseFiles } from "#libs/formats/index.ts";
import { movements } from "#libs/formats/testing/files.ts";
import { solve } from "#libs/solver/index.ts";
import { type Client, FIXED, LATER_ONLY, must, Season, upload, useParties, WEEK } from "#test/support/index.ts";

const parties = useParties();
const AIRCRAFT = { seats: 180, aircraftType: "320" };
let season: Season;
let versionId: string;

// On a clock eight hours ahead of UTC, MU's fixed departures push CZ2 past midnight and leave CZ4 no room.
beforeAll(async () => {
  const input = {
    name: "Spring / 春",
    firstDate: "2027-04-04",
    lastDate: "2027-04-13",
    utcOffset: "+08:00",
    airports: ["CAN", "SZX"],
  };
  season = new Season(parties, (await must(parties.coordinator, "createPeriod", { input }, "id")).id);
  await season.declare(1);
  const reductions = [{ airport: "CAN", from: "23:00", to: "23:55", limit: 50, limitUnit: "PERCENT" }];
  const { revision } = await must(
    parties.coordinator,
    "saveScenarioDraft",
    { input: { periodId: season.id, scenarios: [{ name: "Fog, late", reductions }] } },
    "revision",
  );
  await must(parties.coordinator, "publishScenarios", { periodId: season.id, expectedRevision: revision });
  await season.depart("MU7701", "23:50", FIXED);
  await season.depart("MU7702", "12:00", FIXED);
  const flight = (
    flight: string,
    origin: string,
    destination: string,
    departureTime: string,
    arrivalTime: string,
    details: object,
  ) => ({
    airline: "CZ",
    flight,
    origin,
    destination,
    departureTime,
    arrivalTime,
    dates: { ...WEEK, days: "17" },
    details: { ...AIRCRAFT, ...details },
  });
  const flights = [
    flight("1", "HGH", "CAN", "20:00", "22:00", FIXED),
    flight("2", "CAN", "SZX", "23:55", "00:55", LATER_ONLY),
    flight("4", "CAN", "PEK", "12:00", "15:00", FIXED),
  ];
  const [arrival, departure] = await season.submit("CZ", { flights });
  await must(parties.cz, "linkRequests", { links: [{ fromId: arrival, toId: departure, minMinutes: 45 }] });
  versionId = await season.allocate({ gap: 0 });
});

async function download(viewer: Client, args: string, id = versionId) {
  const { node } = await viewer.query(
    `query ($id: ID!) { node(id: $id) { ... on Version { export(${args}) { name mediaType content } } } }`,
    { id },
  );
  return node && { ...node.export, bytes: Buffer.from(node.export.content, "base64") };
}

const text = async (viewer: Client, args: string) => String((await download(viewer, args)).bytes);
const dataLines = (message: string) => message.split("\n").filter((line) => line.length > 6);

test("a SAL gives each request's answer in UTC, with the time asked for and the reason", async () => {
  expect(dataLines(await text(parties.cz, 'what: SAL, airport: "CAN"'))).toEqual([
    "KCZ001 05APR11APR 1000007 180320 HGHHGH1400 J",
    "O CZ002 05APR11APR 1000007 180320 1605SZXSZX J",
    "/ RD.1555 CD.R015/",
    "U CZ004 05APR11APR 1000007 180320 0400PEKPEK J",
    "/ CD.R015/",
  ]);
});

test("a SIR lists what is held, and an offer until it is accepted", async () => {
  expect(dataLines(await text(parties.cz, "what: SIR")).map((line) => line.slice(0, 7))).toEqual([
    "HCZ001 ",
    "O CZ002",
    "OCZ002 ",
  ]);
  const { offers } = await season.read("offers { nodes { id revision } }", parties.cz);
  await must(parties.cz, "answerOffers", {
    answers: [{ id: offers.nodes[0].id, expectedRevision: offers.nodes[0].revision, answer: "ACCEPT" }],
  });
  expect(dataLines(await text(parties.cz, "what: SIR"))).toEqual([
    "HCZ001 CZ002 05APR11APR 1000007 180320 HGHHGH1400 1605SZXSZX JJ",
    "HCZ002 05APR11APR 1000007 180320 CANCAN1705 J",
  ]);
});

test("an SSIM schedule has whole legs at the allocated times, and their onward flights", async () => {
  const { name, bytes } = await download(parties.cz, "what: SSIM");
  expect(name).toBe("Spring-春-v1.ssim");
  expect((await movements(bytes)).filter((line) => line.includes("04-05"))).toEqual([
    "CZ1 HGH dep 2027-04-05 12:00",
    "CZ1 CAN arr 2027-04-05 14:00",
    "CZ2 CAN dep 2027-04-05 16:05",
    "CZ2 SZX arr 2027-04-05 17:05",
  ]);
  expect(String(bytes)).toMatch(/^3 CZ {4}1.{128}CZ {4}2/m);
});

test("the period as a case folder solves to the same objective, and the exported allocation scores it", async () => {
  const { caseFiles, version } = await season.read(
    "caseFiles { name content } version(number: 1) { figures { objective worstCaseConflicts } }",
  );
  const { problem } = await readCaseFiles(
    caseFiles.map(({ name, content }: Record<string, string>) => ({ name, bytes: Buffer.from(content, "base64") })),
  );
  const [{ objective, worstCaseConflicts }, weights] = [version.figures, { ...DEFAULT_WEIGHTS, tau: 0 }];
  expect(worstCaseConflicts).toBeGreaterThan(0);
  const solved = await solve(problem, { ...weights, gap: 0 });
  expect(solved.evaluation.objective).toBe(objective);
  for (const format of ["CSV", "XLSX"]) {
    const shifts = await readAllocation(await download(parties.coordinator, `format: ${format}`), problem.requests);
    expect(evaluate(problem, shifts, weights)).toMatchObject({ feasible: true, objective, worstCaseConflicts });
  }
});

test("an airline's files hold nothing of another's, and no draft can be had", async () => {
  for (const what of ["ALLOCATION", "AIRLINE_REPORT", "SAL", "SIR", "SSIM"]) {
    expect(await text(parties.coordinator, `what: ${what}`)).toContain("MU");
    expect(await text(parties.cz, `what: ${what}`)).not.toMatch(/MU|770/);
    expect(await text(parties.cz, `what: ${what}, airline: "MU"`)).not.toMatch(/MU|770|CZ/);
  }
  expect((await text(parties.cz, "what: AIRPORT_REPORT")).trim().split("\n")).toHaveLength(1);
  expect((await season.read("caseFiles { name }", parties.cz)).caseFiles).toBeNull();
  expect(await download(parties.cz, "what: SAL", await season.solve())).toBeNull();
});

test("an airport gets the slots that it has to serve, without their reasons", async () => {
  const rows = (await text(await parties.server.people.airport(["SZX"]), "what: ALLOCATION")).trim().split("\n");
  expect(rows.slice(1)).toEqual([expect.stringMatching(/,allocated,01:05,10,CZ,2,SZX,arrival,.*,00:55,,,,,,,other$/)]);
});

test("a template can be filled in and imported", async () => {
  const { template } = await parties.cz.query("{ template(kind: FLIGHTS, format: CSV) { name content } }");
  const [header] = String(Buffer.from(template.content, "base64")).split("\n");
  const files = [upload(template.name, `${header}\nCZ9,CAN,BKK,15:00,17:00,local,2027-04-05,2027-04-11,135,320,180,`)];
  const outcome = await must(
    parties.cz,
    "previewSchedule",
    { input: { periodId: season.id, files } },
    "warnings { message } changes { nodes { time } }",
  );
  expect(outcome).toEqual({ warnings: [], changes: { nodes: [{ time: "15:00" }] } });
});
