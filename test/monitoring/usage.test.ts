import { warnWhereChanged } from "#libs/coordination/monitoring/index.ts";
import {
  fieldsAtFault,
  monday,
  MONDAYS,
  must,
  PROBLEM,
  send,
  Summer,
  upload,
  useParties,
  weeks,
} from "#test/support/index.ts";

const parties = useParties();
const flew = (flight: string, ...flown: number[]) => flown.map((week) => `${monday(week)},${flight},CAN,HGH,08:05,`);
const upTo = (week: number) => ({ covers: { firstDate: monday(1), lastDate: monday(week) } });

async function allocated(): Promise<Summer> {
  const summer = await Summer.begin(parties);
  await summer.depart("CZ1", "08:00", {}, MONDAYS);
  await summer.allocate();
  return summer;
}

test("an airport's reports add up, a repeat changes nothing, and the airline is warned each time it gets worse", async () => {
  const [summer, airport] = [await allocated(), await parties.server.people.airport(["CAN"])];
  const first = [...flew("CZ1", ...weeks(6, 10)), ...flew("MU9", 7)];
  expect(await summer.report(first, upTo(10), airport)).toMatchObject({
    added: 6,
    findingCounts: expect.arrayContaining([
      { finding: "NOT_FLOWN", count: 5 },
      { finding: "NO_SLOT", count: 1 },
    ]),
  });
  const before = await summer.read("flownReports { movementCount updatedAt }");
  expect(await summer.report(first, upTo(10), airport)).toMatchObject({ added: 0, corrected: 0, unchanged: 6 });
  expect(await summer.read("flownReports { movementCount updatedAt }")).toEqual(before);
  expect(await summer.series("CZ1")).toMatchObject({ status: "AT_RISK", flown: 5, missed: 5, spare: 1 });

  await summer.report(flew("CZ1", 11), upTo(11), airport);
  await summer.report(flew("CZ1", 12), upTo(14), airport);
  expect(await summer.inbox(parties.cz, "SERIES_AT_RISK")).toEqual([
    expect.stringContaining("on Mondays may miss 1 more date. Used 5 of 31"),
    expect.stringContaining("can no longer be used enough"),
  ]);

  const cleared = { periodId: summer.id, airport: "CAN", firstDate: monday(12), lastDate: monday(14) };
  expect(await must(airport, "clearFlown", cleared, "count")).toEqual({ count: 1 });
  expect(await summer.series("CZ1")).toMatchObject({ flown: 6, missed: 5 });
  const elsewhere = await summer.report([`${monday(1)},CZ5,SZX,HGH,08:00,`], {}, airport);
  expect(elsewhere.message).toMatch(/Nothing in the file is at CAN/);
});

test("ICAO codes are read by their flights, a dropped flight is pointed out, and another airport sees no report", async () => {
  const summer = await allocated();
  const warningsOf = async (...rows: string[]) => {
    const file = upload("log.csv", ["date,flight,from,to,ATD (UTC),ATA (UTC)", ...rows].join("\n"));
    const input = { periodId: summer.id, file };
    const { warnings } = await must(parties.coordinator, "uploadFlown", { input }, "warnings { message }");
    return warnings.map(({ message }: { message: string }) => message).join("\n");
  };
  expect(await warningsOf(...flew("CSN1", 1, 2, 3), `${monday(2)},XYZ1,CAN,HGH,15:00,`)).toMatch(
    /read: CSN as CZ\.[^]*use no slot: XYZ\./,
  );
  expect(await summer.series("CZ1")).toMatchObject({ flown: 3, missed: 0 });
  expect(await warningsOf(...flew("CZ1", 1, 3))).toMatch(`clear their dates first: CZ1 on ${monday(2)}`);
  const other = await parties.server.people.airport(["SZX"]);
  expect(await summer.read("flownReports { airport }", other)).toEqual({ flownReports: [] });
});

test("a bad row saves nothing, a dry run shows the columns, and a mapping is remembered", async () => {
  const summer = await allocated();
  const refusal = await summer.report([...flew("CZ1", 1), `${monday(2)},CZ1,CAN,HGH,25:61,`]);
  expect(refusal.problems).toMatchObject([{ file: "flown.csv", row: 3, field: "ATD (UTC)" }]);
  const attempt = (week: number, options?: object, dryRun?: boolean) => {
    const file = upload("log.csv", `date,flight,from,to,Ist\n${monday(week)},CZ1,CAN,HGH,08:00`);
    const selection = `added errors ${PROBLEM} table { isRemembered columns { field } }`;
    return must(
      parties.coordinator,
      "uploadFlown",
      { input: { periodId: summer.id, file, options }, dryRun },
      selection,
    );
  };
  const mapping = { columns: [{ heading: "Ist", field: "departure_time" }] };
  expect(await attempt(1, undefined, true)).toMatchObject({ errors: { length: 1 }, table: { columns: { length: 5 } } });
  expect(await attempt(1, mapping, true)).toMatchObject({ added: 1 });
  expect(await summer.read("flownReports { airport }")).toEqual({ flownReports: [] });
  await attempt(1, mapping);
  expect(await attempt(2)).toMatchObject({ added: 1, table: { isRemembered: true } });
});

test("a return before the baseline leaves the count at both ends of the flight", async () => {
  const summer = await Summer.begin(parties);
  const periodId = summer.id;
  await summer.fly("CZ1", "08:00", "09:00", {}, MONDAYS);
  await summer.allocate();
  const { key } = await summer.series("CZ1");
  const giveBack = (returned: number[], more = {}) =>
    send(
      parties.cz,
      "returnDates",
      { periodId, seriesKeys: [key], dates: returned.map(monday), ...more },
      "count warnings { message }",
    );

  expect((await giveBack([10, 11], { dryRun: true })).warnings).toEqual(
    ["CAN", "SZX"].map((code) => ({ message: expect.stringContaining(`${code} on Mondays may then miss 4 more`) })),
  );
  expect(await giveBack([10, 11], { idempotencyKey: "once" })).toMatchObject({ count: 2 });
  expect(await giveBack([10, 11], { idempotencyKey: "once" })).toMatchObject({ count: 2 });
  // As if the allocation, the split and the withdrawal had been between the series return and the baseline.
  const { prisma } = parties.server;
  const publications = await prisma.publication.findMany({
    where: { period: { name: "Summer S22" } },
    orderBy: { id: "desc" },
    take: 3,
  });
  await prisma.$transaction([
    prisma.$executeRaw`ALTER TABLE "Publication" DISABLE TRIGGER immutable`,
    ...publications.map(({ id }, at) =>
      prisma.publication.update({ where: { id }, data: { publishedAt: new Date(Date.UTC(2022, 0, 22 - at)) } }),
    ),
    prisma.$executeRaw`ALTER TABLE "Publication" ENABLE TRIGGER immutable`,
  ]);
  const input = { periodId, expectedRevision: 1, usageRules: { warnAtSpareDates: 2 } };
  await must(parties.coordinator, "updateSeason", { input });
  const { usage } = await summer.read("usage { nodes { airport base lateReturns } }");
  expect(usage.nodes).toEqual(["CAN", "SZX"].map((airport) => ({ airport, base: 29, lateReturns: 2 })));
  expect(fieldsAtFault(await giveBack([10]))).toEqual(["dates.0"]);
});

test("returned dates count as missed until they are justified, and the worker warns of them", async () => {
  const summer = await allocated();
  const periodId = summer.id;
  await summer.report(flew("CZ1", 1), upTo(1));
  const seriesKeys = [(await summer.series("CZ1")).key];
  const named = (...some: number[]) => ({ periodId, seriesKeys, dates: some.map(monday) });
  const dryRun = await must(
    parties.cz,
    "returnDates",
    { ...named(...weeks(3, 9)), dryRun: true },
    "warnings { message }",
  );
  expect(dryRun.warnings[0].message).toMatch(/is then lost/);
  expect((await send(parties.cz, "returnDates", named(1))).message).toMatch(/was flown already/);
  await must(parties.cz, "returnDates", named(3, 5, 7, 8, 9, 20, 21));
  expect(await summer.series("CZ1")).toMatchObject({ key: seriesKeys[0], status: "LOST", returned: 7 });
  await warnWhereChanged(parties.server.services.db, new Map());
  await warnWhereChanged(parties.server.services.db, new Map());
  expect(await summer.inbox(parties.cz, "SERIES_AT_RISK")).toHaveLength(1);

  await must(parties.cz, "askJustification", { ...named(20, 21), reason: "The airspace was closed." });
  expect((await send(parties.cz, "askJustification", { ...named(21), reason: "Again." })).code).toBe("WRONG_STATE");
  const decide = async (granted: boolean) => {
    const { justifications } = await summer.read("justifications { nodes { id expectedRevision: revision } }");
    await must(parties.coordinator, "decideJustifications", {
      periodId,
      justifications: justifications.nodes,
      granted,
      reason: "See the NOTAM.",
    });
    return summer.series("CZ1");
  };
  expect(await decide(true)).toMatchObject({ status: "AT_RISK", justified: 2, returned: 5, spare: 1 });
  expect(await decide(false)).toMatchObject({ status: "LOST", justified: 0 });
  expect(await summer.inbox(parties.cz, "JUSTIFICATION")).toEqual([
    "Justification is granted for 2 dates of the CZ1 departure at CAN: See the NOTAM.",
    expect.stringContaining("refused"),
  ]);
});

test("the calendar is proposed from the season's code, and each date and number can be set", async () => {
  const summer = await Summer.begin(parties);
  const update = async (more: object) => {
    const input = { periodId: summer.id, expectedRevision: (await summer.read("revision")).revision, ...more };
    return send(
      parties.coordinator,
      "updateSeason",
      { input },
      "submissionDeadline deadlines { kind date isProposed } usageRules { usagePercent gapWeeks }",
    );
  };
  const deadlines = [
    { kind: "SERIES_RETURN", date: "2021-12-15" },
    { kind: "SUBMISSION", date: "2021-10-09" },
  ];
  expect(await update({ deadlines, usageRules: { usagePercent: 64 } })).toMatchObject({
    submissionDeadline: "2021-10-09T23:59:59.999Z",
    deadlines: expect.arrayContaining([
      { ...deadlines[0], isProposed: false },
      { kind: "BASELINE", date: "2022-01-31", isProposed: true },
    ]),
    usageRules: { usagePercent: 64, gapWeeks: 5 },
  });
  const reset = await update({ deadlines: [{ kind: "SERIES_RETURN", date: null }] });
  expect(reset.deadlines).toContainEqual({ kind: "SERIES_RETURN", date: "2022-01-15", isProposed: true });
  expect(fieldsAtFault(await update({ usageRules: { usagePercent: 101 } }))).toEqual(["usageRules.usagePercent"]);
  expect(fieldsAtFault(await update({ previousId: summer.id }))).toEqual(["previousId"]);
});
