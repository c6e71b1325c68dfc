import { writeCaseFiles } from "#libs/formats/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { type Member, startServer, type TestServer } from "#test/support/index.ts";
import { createPeriod, fieldsAtFault, mutate, WEEK } from "./support.ts";

const LIMIT = { airport: "CAN", kind: "!TOTAL", windowMinutes: 60, limit: 10 };
const DECLARATION = "... on CapacityDeclaration { id number revision limits { firstDate days from to stepMinutes } }";
const PROPOSED =
  "... on ProposedScenarios { scenarios { name reductions { airport from to limit } } warnings { message } }";

let server: TestServer;
let coordinator: Member;
let airline: Member;

beforeAll(async () => {
  server = await startServer();
  coordinator = await server.people.coordinator(["CAN", "SZX"]);
  airline = await server.people.airline(["CZ"]);
});
afterAll(() => server.stop());

const base64 = (content: string | Uint8Array) => Buffer.from(content).toString("base64");

describe("periods and airports", () => {
  const create = (input: object) =>
    mutate(
      coordinator,
      "createPeriod",
      { input: { name: "P", airports: ["CAN"], ...input } },
      "... on Period { season firstDate lastDate utcOffset airports { code timeZone } }",
    );

  test("a season gives its dates, and a new airport its zone", async () => {
    expect(await create({ season: "s27", airports: ["lis"], utcOffset: "+01:00" })).toMatchObject({
      season: "S27",
      firstDate: "2027-03-28",
      lastDate: "2027-10-30",
      utcOffset: "+01:00",
      airports: [{ code: "LIS", timeZone: "Europe/Lisbon" }],
    });
  });

  test("bad dates, another's airport and a period too long are refused", async () => {
    await server.people.coordinator(["PEK"]);
    expect(fieldsAtFault(await create({ firstDate: "2027-04-05" }))).toEqual(["lastDate"]);
    expect(fieldsAtFault(await create({ ...WEEK, airports: ["CAN", "PEK"] }))).toEqual(["airports"]);
    expect(await create({ firstDate: "2027-01-01", lastDate: "2037-01-01" })).toMatchObject({ code: "LIMIT_EXCEEDED" });
  });

  test("the clock is fixed once something is stored on it", async () => {
    const id = await createPeriod(coordinator);
    const update = (input: object) =>
      mutate(coordinator, "updatePeriod", { input: { id, ...input } }, "... on Period { utcOffset }");
    expect(await update({ expectedRevision: 1, utcOffset: "+08:00" })).toMatchObject({ utcOffset: "+08:00" });
    expect(await update({ expectedRevision: 1, name: "Stale" })).toMatchObject({ currentRevision: 2 });
    await mutate(coordinator, "saveCapacityDraft", { input: { periodId: id, limits: [LIMIT] } });
    expect(fieldsAtFault(await update({ expectedRevision: 2, utcOffset: "+09:00" }))).toEqual(["utcOffset"]);
  });

  test("an airport's zone must exist", async () => {
    const update = (timeZone: string) =>
      mutate(
        coordinator,
        "updateAirport",
        { input: { code: "SZX", expectedRevision: 1, timeZone } },
        "... on Airport { timeZone }",
      );
    expect(fieldsAtFault(await update("Asia/Nowhere"))).toEqual(["timeZone"]);
    expect(await update("Asia/Shanghai")).toMatchObject({ timeZone: "Asia/Shanghai" });
  });
});

describe("importing a case", () => {
  const problem = generateProblem({ airports: ["CAN", "SYX"], series: 40, scenarios: 2 });
  const files = writeCaseFiles(problem);
  const importCase = (given: typeof files) =>
    mutate(
      coordinator,
      "importCase",
      { input: { name: "Case", files: given.map(({ name, bytes }) => ({ name, content: base64(bytes) })) } },
      "... on Period { simulated requests { totalCount } capacity { number } scenarioSet { scenarios { name } } }",
    );

  test("lists every bad row, and saves nothing", async () => {
    const before = await server.prisma.period.count();
    const spoilt = files.map((file) => {
      const lines = Buffer.from(file.bytes).toString().split("\n");
      const text = lines
        .map((line, index) => ([2, 5].includes(index) ? line.replace(/\d\d:\d\d/, "25:99") : line))
        .join("\n");
      return file.name === "requests.csv" ? { ...file, bytes: Buffer.from(text) } : file;
    });
    expect((await importCase(spoilt)).problems).toMatchObject(
      [3, 6].map((row) => ({ file: "requests.csv", row, field: "time" })),
    );
    expect(await server.prisma.period.count()).toBe(before);
  });

  test("a preview gives its warnings by row, and saves nothing", async () => {
    const [first] = problem.requests;
    const requests = [...problem.requests, { ...first, id: "AGAIN", timeMinutes: (first.timeMinutes + 60) % 1440 }];
    const given = writeCaseFiles({ ...problem, requests }).map(({ name, bytes }) => ({ name, content: base64(bytes) }));
    const saved = () => Promise.all([server.prisma.period.count(), server.prisma.airport.count()]);
    const before = await saved();
    const selection = "... on CasePreview { airports requestCount warnings { file row field } }";
    expect(
      await mutate(coordinator, "previewCase", { input: { name: "Case", files: given } }, selection),
    ).toMatchObject({
      airports: ["CAN", "SYX"],
      requestCount: 41,
      warnings: expect.arrayContaining([{ file: "requests.csv", row: 42, field: "flight" }]),
    });
    expect(await saved()).toEqual(before);
  });

  test("makes its airlines and airports, and publishes its capacity and scenarios", async () => {
    expect(await importCase(files)).toMatchObject({
      simulated: true,
      requests: { totalCount: 40 },
      capacity: { number: 1 },
      scenarioSet: { scenarios: problem.scenarios.map(({ name }) => ({ name })) },
    });
    expect(await server.prisma.link.count()).toBe(problem.links.length);
  });
});

describe("drafts", () => {
  let periodId: string;
  beforeEach(async () => void (periodId = await createPeriod(coordinator)));
  const save = (input: object) =>
    mutate(coordinator, "saveCapacityDraft", { input: { periodId, limits: [LIMIT], ...input } }, DECLARATION);

  test("an airline sees capacity only once it is published, and then it never changes", async () => {
    const draft = await save({});
    expect(draft.limits).toEqual([
      { firstDate: WEEK.firstDate, days: "1234567", from: "00:00", to: "23:55", stepMinutes: 5 },
    ]);
    const seen = () =>
      airline.query(
        `{ node(id: "${draft.id}") { id } period(id: "${periodId}") { capacityDraft { id } capacity { number } } }`,
      );
    expect(await seen()).toEqual({ node: null, period: { capacityDraft: null, capacity: null } });
    await mutate(coordinator, "publishCapacity", { periodId, expectedRevision: draft.revision });
    expect(await seen()).toEqual({ node: { id: draft.id }, period: { capacityDraft: null, capacity: { number: 1 } } });
    await expect(
      server.prisma.capacityDeclaration.updateMany({ where: { number: 1 }, data: { rows: [] } }),
    ).rejects.toThrow();
    const next = await save({});
    expect(
      await mutate(coordinator, "publishCapacity", { periodId, expectedRevision: next.revision }, DECLARATION),
    ).toMatchObject({ number: 2 });
  });

  test("an edit of a discarded draft does not match the next one", async () => {
    const { revision } = await save({});
    expect(await save({})).toMatchObject({ code: "REVISION_CONFLICT", currentRevision: revision });
    await mutate(coordinator, "discardCapacityDraft", { periodId, expectedRevision: revision });
    await save({});
    expect(await save({ expectedRevision: revision })).toMatchObject({ code: "REVISION_CONFLICT" });
  });

  test("faulty limits and scenarios are named by row and field", async () => {
    const limits = [{ ...LIMIT, from: "22:00", to: "06:00" }, LIMIT, { ...LIMIT, airport: "PEK" }];
    expect(fieldsAtFault(await save({ limits }))).toEqual(["limits.0.to", "limits.2.airport"]);
    const scenarios = [70, 170].map((limit) => ({ name: "Fog", reductions: [{ airport: "CAN", limit }] }));
    expect(fieldsAtFault(await mutate(coordinator, "saveScenarioDraft", { input: { periodId, scenarios } }))).toEqual([
      "scenarios.1.name",
      "scenarios.1.reductions.0.limit",
    ]);
  });

  test("simulated scenarios repeat with their seed", async () => {
    const simulate = async (seed: number) =>
      (await mutate(coordinator, "simulateScenarios", { periodId, count: 3, seed }, PROPOSED)).scenarios;
    expect(await simulate(1)).toHaveLength(3);
    expect(await simulate(1)).toEqual(await simulate(1));
    expect(await simulate(2)).not.toEqual(await simulate(1));
  });

  test("weather becomes scenarios by the coordinator's rules", async () => {
    const table = "airport,time,visibility_m\nCAN,2026-01-01T08:00Z,300\nCAN,2026-01-02T08:00Z,9000\n";
    const derive = (capacityPercent: number) => {
      const rules = [{ measure: "!VISIBILITY_METRES", threshold: 1000, capacityPercent }];
      return mutate(
        coordinator,
        "deriveScenarios",
        { periodId, weather: { file: { name: "w.csv", content: base64(table) }, rules } },
        PROPOSED,
      );
    };
    expect((await derive(40)).scenarios).toEqual([
      { name: "2026-01-01", reductions: [{ airport: "CAN", from: "08:00", to: "08:55", limit: 40 }] },
    ]);
    expect(fieldsAtFault(await derive(140))).toEqual(["weather.rules"]);
  });
});
