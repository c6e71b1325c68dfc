import {
  createPeriod,
  expectSound,
  fieldsAtFault,
  must,
  openContested,
  Season,
  send,
  useParties,
  WEEK_RANGE,
} from "#test/support/index.ts";

const LIMIT = { airport: "CAN", kind: "TOTAL", windowMinutes: 60, limit: 10 };
const DECLARATION = "id number revision limits { firstDate days from to stepMinutes }";

const parties = useParties();

describe("drafts", () => {
  let periodId: string;
  beforeEach(async () => void (periodId = await createPeriod(parties.coordinator)));
  const save = (input: object) =>
    send(parties.coordinator, "saveCapacityDraft", { input: { periodId, limits: [LIMIT], ...input } }, DECLARATION);

  test("an airline sees capacity only once it is published, and then it never changes", async () => {
    const draft = await save({});
    expect(draft.limits).toEqual([
      { firstDate: WEEK_RANGE.firstDate, days: "1234567", from: "00:00", to: "23:55", stepMinutes: 5 },
    ]);
    const seen = () =>
      parties.cz.query(
        `{ node(id: "${draft.id}") { id } period(id: "${periodId}") { capacityDraft { id } capacity { number } } }`,
      );
    expect(await seen()).toEqual({ node: null, period: { capacityDraft: null, capacity: null } });
    await send(parties.coordinator, "publishCapacity", { periodId, expectedRevision: draft.revision });
    expect(await seen()).toEqual({ node: { id: draft.id }, period: { capacityDraft: null, capacity: { number: 1 } } });
    await expect(
      parties.server.prisma.capacityDeclaration.updateMany({ where: { number: 1 }, data: { rows: [] } }),
    ).rejects.toThrow();
    const next = await save({});
    expect(
      await send(parties.coordinator, "publishCapacity", { periodId, expectedRevision: next.revision }, DECLARATION),
    ).toMatchObject({ number: 2 });
  });

  test("an edit of a discarded draft does not match the next one", async () => {
    const { revision } = await save({});
    expect(await save({})).toMatchObject({ code: "REVISION_CONFLICT", currentRevision: revision });
    await send(parties.coordinator, "discardCapacityDraft", { periodId, expectedRevision: revision });
    await save({});
    expect(await save({ expectedRevision: revision })).toMatchObject({ code: "REVISION_CONFLICT" });
  });

  test("faulty limits and scenarios are named by row and field", async () => {
    const limits = [{ ...LIMIT, from: "22:00", to: "06:00" }, LIMIT, { ...LIMIT, airport: "PEK" }];
    expect(fieldsAtFault(await save({ limits }))).toEqual(["limits.0.to", "limits.2.airport"]);
    const scenarios = [70, 170].map((limit) => ({ name: "Fog", reductions: [{ airport: "CAN", limit }] }));
    expect(
      fieldsAtFault(await send(parties.coordinator, "saveScenarioDraft", { input: { periodId, scenarios } })),
    ).toEqual(["scenarios.1.name", "scenarios.1.reductions.0.limit"]);
  });
});

describe("an edit by hand after a new capacity declaration", () => {
  test("may use the new room, and can be published", async () => {
    const { season, departure, versionId } = await openContested(parties);
    await season.declare(2);
    const edited = await season.editSlot(versionId, departure, { time: "08:00" });
    expect(await season.publish(edited)).toMatchObject({ inForce: true });
    await expectSound(season);
  });

  test("can clear what a cut has made too full, a slot at a time, and is then held to the cut", async () => {
    const season = await Season.open(parties);
    await season.declare(3);
    const ids = [];
    for (const name of ["CZ1", "CZ2", "CZ3"]) ids.push(await season.depart(name, "08:00"));
    const versionId = await season.allocate();
    await season.declare(1);
    const halfway = await season.editSlot(versionId, ids[0], { time: "09:00" });
    expect(await season.publish(halfway)).toMatchObject({ code: "INPUTS_CHANGED" });
    const cleared = await season.editSlot(halfway, ids[1], { time: "10:00" });
    expect(await season.publish(cleared)).toMatchObject({ inForce: true });
    const input = { versionId: cleared, edits: [{ requestId: ids[0], time: "08:05" }] };
    expect(await send(parties.coordinator, "editSlots", { input })).toMatchObject({ code: "RULE_BROKEN" });
    await expectSound(season);
  });
});

test("a version from before a capacity declaration is restored and published, if it keeps the new limits", async () => {
  const { season, versionId } = await openContested(parties);
  const republish = async (id: string) =>
    season.publish((await must(parties.coordinator, "restoreVersion", { id }, "id")).id);
  await season.declare(2);
  expect(await republish(versionId)).toMatchObject({ inForce: true });
  await season.declare(0);
  expect(await republish(versionId)).toMatchObject({ code: "INPUTS_CHANGED" });
});
