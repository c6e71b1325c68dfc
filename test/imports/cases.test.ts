import { writeCaseFiles } from "#libs/formats/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { send, upload, useParties } from "#test/support/index.ts";

const parties = useParties();

describe("importing a case", () => {
  const problem = generateProblem({ airports: ["CAN", "SYX"], series: 40, scenarios: 2 });
  const files = writeCaseFiles(problem);
  const importCase = (given: typeof files) =>
    send(
      parties.coordinator,
      "importCase",
      { input: { name: "Case", files: given.map(({ name, bytes }) => upload(name, bytes)) } },
      "simulated requests { totalCount } capacity { number } scenarioSet { scenarios { name } }",
    );

  test("lists every bad row, and saves nothing", async () => {
    const before = await parties.server.prisma.period.count();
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
    expect(await parties.server.prisma.period.count()).toBe(before);
  });

  test("a preview gives its warnings by row, and saves nothing", async () => {
    const [first] = problem.requests;
    const requests = [...problem.requests, { ...first, id: "AGAIN", timeMinutes: (first.timeMinutes + 60) % 1440 }];
    const given = writeCaseFiles({ ...problem, requests }).map(({ name, bytes }) => upload(name, bytes));
    const saved = () => Promise.all([parties.server.prisma.period.count(), parties.server.prisma.airport.count()]);
    const before = await saved();
    const selection = "airports requestCount warnings { file row field }";
    expect(
      await send(parties.coordinator, "previewCase", { input: { name: "Case", files: given } }, selection),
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
    expect(await parties.server.prisma.link.count()).toBe(problem.links.length);
  });
});
