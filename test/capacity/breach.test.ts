import { Season, useParties } from "#test/support/index.ts";

const parties = useParties();

const TOTALS = "{ summary airports windowCount slotCount worstWindow { airport load limit } }";
const trying = (limit: number) => `(limits: [{ airport: "CAN", kind: DEPARTURE, windowMinutes: 15, limit: ${limit} }])`;

/** Two departures hold 08:00 under a limit of 2, and a third holds noon. */
async function published() {
  const season = await Season.open(parties);
  await season.declare(2);
  await season.depart("CZ1", "08:00");
  await season.depart("MU2", "08:00");
  await season.depart("MU3", "12:00");
  await season.allocate();
  const breach = async (viewer = parties.coordinator, args = "") =>
    (await season.read(`capacityBreach${args} ${TOTALS}`, viewer)).capacityBreach;
  return { season, breach };
}

// Three windows cover 08:00, on each of seven dates.
const BREACH = {
  summary: "Version 1, which is in force, is over the limit in 21 windows at CAN, with 2 slots involved.",
  airports: ["CAN"],
  windowCount: 21,
  slotCount: 2,
  worstWindow: { airport: "CAN", load: 2, limit: 1 },
};

test("lowered capacity shows as a breach and as conflicts, and tells the coordinator, until a replan is published", async () => {
  const { season, breach } = await published();
  const seen = async () => {
    const { conflicts, load } = await season.read(
      `conflicts(version: 1) { totalCount } load(airport: "CAN", date: "2027-04-05", version: 1) { points { limit } }`,
    );
    return [conflicts.totalCount, load[0].points[0].limit];
  };
  expect([await breach(), await seen()]).toEqual([null, [0, 2]]);

  await season.declare(1);
  expect([await breach(), await breach(parties.cz), await seen()]).toEqual([BREACH, BREACH, [21, 1]]);
  expect(await season.inbox(parties.coordinator, "CAPACITY_PUBLISHED")).toEqual([
    `Capacity declaration 3 needs a replan. ${BREACH.summary}`,
  ]);

  await season.allocate({ moveCost: 3 });
  expect([await breach(), await seen()]).toEqual([null, [0, 2]]);
});

test("limits that the slots still fit are no breach, and raising them again ends one", async () => {
  const { season, breach } = await published();
  await season.declare(3);
  expect([await breach(), await season.inbox(parties.coordinator, "CAPACITY_PUBLISHED")]).toEqual([null, []]);
  await season.declare(1);
  expect(await breach()).toEqual(BREACH);
  await season.declare(2);
  expect(await breach()).toBeNull();
});

test("only the coordinator may try limits, which changes nothing", async () => {
  const { season, breach } = await published();
  expect(await breach(parties.coordinator, trying(1))).toEqual(BREACH);
  expect([await breach(parties.coordinator, trying(2)), await breach()]).toEqual([null, null]);
  const errorOf = async (viewer, limit: number) =>
    (await viewer.request(`{ period(id: "${season.id}") { capacityBreach${trying(limit)} { summary } } }`)).errors[0];
  expect((await errorOf(parties.cz, 1)).message).toMatch("Only the period's coordinator");
  expect((await errorOf(parties.coordinator, -1)).extensions.code).toBe("INVALID_INPUT");
});
