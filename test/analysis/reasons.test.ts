import {
  createPeriod,
  FIXED,
  LATER_ONLY,
  MIDWEEK,
  must,
  performRun,
  queueSolve,
  Season,
  useParties,
} from "#test/support/index.ts";

const parties = useParties();

async function open(limits: object[]): Promise<Season> {
  const periodId = await createPeriod(parties.coordinator);
  const input = {
    periodId,
    limits: limits.map((limit) => ({ airport: "CAN", kind: "TOTAL", windowMinutes: 5, ...limit })),
  };
  const { revision } = await must(parties.coordinator, "saveCapacityDraft", { input }, "revision");
  await must(parties.coordinator, "publishCapacity", { periodId, expectedRevision: revision });
  return new Season(parties, periodId);
}

async function exported(season: Season, options: string): Promise<string> {
  const { publishedVersion } = await season.read(`publishedVersion { export(${options}) { content } }`, parties.cz);
  return Buffer.from(publishedVersion.export.content, "base64").toString();
}

test("a SAL has CF for a declared curfew, and not for weather that closes the airport", async () => {
  const season = await open([{ limit: 5 }, { from: "05:00", to: "05:55", limit: 0 }]);
  const scenarios = [
    { name: "Storm", reductions: [{ airport: "CAN", from: "12:00", to: "12:00", limit: 0, limitUnit: "MOVEMENTS" }] },
  ];
  const { revision } = await must(
    parties.coordinator,
    "saveScenarioDraft",
    { input: { periodId: season.id, scenarios } },
    "revision",
  );
  await must(parties.coordinator, "publishScenarios", { periodId: season.id, expectedRevision: revision });
  await season.depart("CZ1", "05:55", LATER_ONLY);
  await season.depart("CZ2", "12:00", LATER_ONLY);
  await season.publish(await performRun(parties, await queueSolve(parties.coordinator, season.id, { gap: 0 }, 5)));
  expect((await exported(season, "what: SAL")).match(/CD\.\w+/g)).toEqual(["CD.CF", "CD.UA"]);
});

test("a rejection for its price gives the nearest times with their days, in the API and in the file", async () => {
  const season = await open([
    { from: "00:00", to: "11:55", limit: 0 },
    { from: "23:00", to: "23:55", limit: 0 },
  ]);
  const id = await season.depart("CZ1", "08:00", {}, MIDWEEK);
  await season.allocate();
  const fields = "cause nearestEarlier nearestEarlierDayOffset nearestLater nearestLaterDayOffset";
  expect((await season.request(id, `slot { explanation { ${fields} } }`)).slot.explanation).toEqual({
    cause: "PRICE",
    nearestEarlier: "22:55",
    nearestEarlierDayOffset: -1,
    nearestLater: "12:00",
    nearestLaterDayOffset: 0,
  });
  const [headings, row] = (await exported(season, "what: ALLOCATION, format: CSV")).split("\n");
  expect(headings).toContain(
    "nearest_earlier,nearest_later,reason,explanation,nearest_earlier_day_offset,nearest_later_day_offset",
  );
  expect(row).toMatch(/,22:55,12:00,capacity,"It is rejected for its price\..*",-1,0/);

  const late = await season.depart("CZ2", "08:00", {}, MIDWEEK);
  const { instantCheck } = await season.request(late, "instantCheck { nearestEarlierDayOffset nearestLaterDayOffset }");
  expect(instantCheck).toEqual({ nearestEarlierDayOffset: -1, nearestLaterDayOffset: 0 });
});

test("a slot that was accepted is kept as held, and not called pinned, in a solve and in what follows from it", async () => {
  const season = await Season.open(parties);
  const holder = await season.depart("MU1", "08:00", FIXED);
  const id = await season.depart("CZ1", "08:00", LATER_ONLY);
  await season.allocate();
  await season.answer(id, "ACCEPT");
  await season.allocate();
  const reason = async () => (await season.request(id, "slot { explanation { summary } }")).slot.explanation.summary;
  expect(await reason()).toMatch(/^CAN is full.*\. It keeps the slot that it holds\.$/);
  await season.withdraw(holder);
  expect(await reason()).toBe("It keeps the slot that it holds.");
});
