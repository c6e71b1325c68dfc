import {
  expectSound,
  FIXED,
  LATER_ONLY,
  must,
  publishDeclaration,
  Season,
  send,
  useParties,
  WEEK,
} from "#test/support/index.ts";
import { agreed, confirm, forSlot, propose } from "./deals.ts";

const parties = useParties();
const RUNWAY = { airport: "CAN", kind: "DEPARTURE", windowMinutes: 15, limit: 1 };

/** CZ1 holds 08:00 and MU2 10:00, and the runway has no room beside either. */
async function twoSlots(own = {}, theirs = {}) {
  const season = await Season.open(parties);
  const ids = [await season.depart("CZ1", "08:00", own), await season.depart("MU2", "10:00", theirs)];
  return { season, ids, versionId: await season.allocate() };
}

async function slotsOf(season: Season): Promise<string[]> {
  const { requests } = await season.read("requests { nodes { airline flight heldTime days } }");
  return requests.nodes
    .flatMap((one) => (one.heldTime ? `${one.airline}${one.flight} ${one.heldTime} ${one.days}` : []))
    .sort();
}

test("a swap changes nothing until it is agreed and confirmed, and then both slots at once", async () => {
  const { season, ids } = await twoSlots();
  const proposed = await propose(season, forSlot(ids[0], "MU0002 10:00"));
  expect((await confirm(season, proposed)).message).toBe("MU has not agreed yet.");
  const ref = await must(parties.mu, "agreeSwap", proposed, "id expectedRevision: revision");
  const effects = [
    "The CZ1 departure at CAN moves from 08:00 to 10:00.",
    "The MU2 departure at CAN moves from 10:00 to 08:00.",
  ];
  expect(await confirm(season, ref, { dryRun: true })).toEqual({ effects, warnings: [] });
  expect(await season.statuses(...ids)).toEqual(["CONFIRMED 08:00", "CONFIRMED 10:00"]);
  for (let attempt = 0; attempt < 2; attempt++)
    expect((await confirm(season, ref, { idempotencyKey: ref.id })).effects).toEqual(effects);
  expect(await season.statuses(...ids)).toEqual(["CONFIRMED 10:00", "CONFIRMED 08:00"]);
  expect((await season.inForce()).number).toBe(2);
  const what = "the swap of the CZ1 departure at CAN (08:00) with MU2 (10:00).";
  expect(await season.inbox(parties.mu, "SWAP")).toEqual([`CZ proposed ${what}`, `The coordinator confirmed ${what}`]);
  expect(await season.inbox(parties.coordinator, "SWAP")).toEqual([`MU agreed to ${what}`]);
  const log = await send(parties.mu, "auditLog", {}, "nodes { actorName }");
  expect(JSON.stringify(log)).not.toContain("CZ planner");
  await expectSound(season);
});

test("a right guess and a wrong one look the same to the proposer, and only the partner is told which", async () => {
  const { season, ids } = await twoSlots();
  const refs = [await propose(season, forSlot(ids[0], "2 10:00")), await propose(season, forSlot(ids[0], "2 11:00"))];
  const selection = "swaps { nodes { status obstacles revision viewerCanEnd } }";
  const [wrong, right] = (await season.read(selection, parties.cz)).swaps.nodes;
  expect(wrong).toEqual(right);
  const obstacle = "The MU2 departure at CAN holds no slot at 11:00 on 2027-04-05.";
  expect((await season.read(selection, parties.mu)).swaps.nodes).toMatchObject([
    { obstacles: [obstacle] },
    { obstacles: [] },
  ]);
  expect((await send(parties.mu, "agreeSwap", refs[1])).message).toBe(obstacle);
  expect(
    (await propose(season, forSlot(ids[0], "2 10:00", { dates: { ...WEEK, lastDate: "2027-04-01" } }))).problems,
  ).toMatchObject([{ field: "slots.0.dates.lastDate" }]);
  expect((await send(parties.coordinator, "endSwap", refs[0])).problems).toMatchObject([{ field: "reason" }]);
  expect([
    await send(parties.cz, "endSwap", refs[0], "status"),
    await send(parties.mu, "endSwap", refs[1], "status"),
  ]).toEqual([{ status: "WITHDRAWN" }, { status: "DECLINED" }]);
});

test("a larger aircraft breaks a terminal, and then no part of the swap happens", async () => {
  const season = await Season.open(parties);
  const terminal = { ...RUNWAY, counts: "SEATS", windowMinutes: 60, limit: 400 };
  await publishDeclaration(parties.coordinator, season.id, { declared: { windows: [RUNWAY, terminal] } });
  const small = { ...FIXED, seats: 180 };
  const [first, second] = [await season.depart("CZ1", "08:00", small), await season.depart("CZ3", "14:00", small)];
  await season.depart("CZ5", "08:30", small);
  await season.depart("MU2", "10:00", { ...FIXED, seats: 350 });
  await season.depart("MU4", "16:00", small);
  await season.allocate();
  const before = await slotsOf(season);
  const ref = await agreed(
    season,
    forSlot(second, "4 16:00", { dates: { ...WEEK, days: "1" } }),
    forSlot(first, "2 10:00"),
  );
  expect(await confirm(season, ref)).toMatchObject({ code: "RULE_BROKEN", message: expect.stringMatching(/seats/) });
  expect([await slotsOf(season), (await season.inForce()).number]).toEqual([before, 1]);
});

test("some weekdays are swapped, against several requests, and a flight's other end follows", async () => {
  const season = await Season.open(parties);
  const [id] = await season.fly("CZ1", "08:00", "09:00");
  await season.depart("MU2", "10:00", {}, { ...WEEK, days: "135" });
  await season.depart("MU2", "10:00", {}, { ...WEEK, days: "2467" });
  await season.allocate();
  const ref = await agreed(season, forSlot(id, "2 10:00", { dates: { ...WEEK, days: "12" } }));
  expect((await confirm(season, ref)).warnings).toEqual([]);
  expect(await slotsOf(season)).toEqual([
    ...["CZ1 08:00 34567", "CZ1 09:00 34567", "CZ1 10:00 1", "CZ1 10:00 2", "CZ1 11:00 1", "CZ1 11:00 2"],
    ...["MU2 08:00 1", "MU2 08:00 2", "MU2 10:00 35", "MU2 10:00 467"],
  ]);
  await expectSound(season);
});

test("a turnaround must still have its ground time", async () => {
  const season = await Season.open(parties);
  const turn = async (airline: string, arrivalTime: string, departureTime: string) =>
    season.submit(airline, {
      turnarounds: [
        { airline, airport: "CAN", arrivalFlight: "1", departureFlight: "2", arrivalTime, departureTime, dates: WEEK },
      ],
    });
  const [arrival, departure] = await turn("CZ", "07:00", "08:00");
  await turn("MU", "09:00", "10:00");
  await season.allocate();
  expect((await confirm(season, await agreed(season, forSlot(departure, "2 10:00")))).code).toBeDefined();
  await confirm(season, await agreed(season, forSlot(arrival, "1 09:00"), forSlot(departure, "2 10:00")));
  expect(await season.statuses(arrival, departure)).toEqual(["CONFIRMED 09:00", "CONFIRMED 10:00"]);
});

test("of two swaps for one slot and a withdrawal, all at once, no half happens", async () => {
  const { season, ids } = await twoSlots();
  const other = await season.depart("MU3", "12:00");
  await season.grant(other);
  const refs = [await agreed(season, forSlot(ids[0], "2 10:00")), await agreed(season, forSlot(ids[0], "3 12:00"))];
  const [first, second, withdrawal] = await Promise.all([
    ...refs.map((ref) => confirm(season, ref)),
    season.withdraw(other),
  ]);
  expect([first, second].filter(({ effects }) => effects)).toHaveLength(1);
  const held = first.effects
    ? ["CONFIRMED 10:00", "CONFIRMED 08:00", "CONFIRMED 12:00"]
    : ["CONFIRMED 12:00", "CONFIRMED 10:00", "CONFIRMED 08:00"];
  expect(await season.statuses(...ids, other)).toEqual(withdrawal.count ? held.with(2, "WITHDRAWN") : held);
  await expectSound(season);
});

test("an airline that steps back while the coordinator confirms is either in time or too late", async () => {
  const { season, ids } = await twoSlots();
  const ref = await agreed(season, forSlot(ids[0], "2 10:00"));
  const [confirmed, ended] = await Promise.all([confirm(season, ref), send(parties.mu, "endSwap", ref, "status")]);
  expect([confirmed.code, ended.code].sort()).toEqual(["REVISION_CONFLICT", undefined]);
  expect(await season.status(ids[0])).toBe(confirmed.code ? "CONFIRMED 08:00" : "CONFIRMED 10:00");
});

test("solves, replans and restores keep a swap, and an earlier draft cannot undo it", async () => {
  const season = await Season.open(parties);
  const theirs = await season.depart("MU2", "08:00", FIXED);
  const [own, arrival] = await season.fly("CZ1", "08:00", "09:00", LATER_ONLY);
  const first = await season.allocate();
  const draft = await season.solve();
  await season.amend(theirs, { details: { maxLaterMinutes: 600 } });
  await confirm(season, await agreed(season, forSlot(own, "2 08:00")));
  const swapped = ["CONFIRMED 08:00", "CONFIRMED 09:00", "CONFIRMED 08:15"];
  expect(await season.statuses(own, arrival, theirs)).toEqual(swapped);
  expect((await season.publish(draft)).code).toBe("INPUTS_CHANGED");

  await season
    .publish((await must(parties.coordinator, "restoreVersion", { id: first }, "id")).id)
    .then(({ inForce }) => expect(inForce).toBe(true));
  expect(await season.statuses(own, arrival, theirs)).toEqual(swapped);

  // Moving a swapped flight by a few minutes would serve this one.
  const rival = await season.depart("MU3", "08:25", FIXED);
  await season.allocate({ baseVersionId: first });
  await season.allocate({ moveCost: 0 });
  expect(await season.statuses(own, arrival, theirs, rival)).toEqual([...swapped, "REJECTED"]);
});

test("historics swap under a limit that only they may exceed", async () => {
  const season = await Season.open(parties);
  await publishDeclaration(parties.coordinator, season.id, {
    declared: { windows: [{ ...RUNWAY, enforce: "NEW_ONLY" }] },
  });
  const ids = [
    await season.depart("CZ1", "08:00"),
    await season.depart("CZ3", "08:00"),
    await season.depart("MU2", "10:00"),
  ];
  for (const id of ids.slice(0, 2)) await season.review(id, "HISTORIC");
  await season.allocate();
  expect((await confirm(season, await agreed(season, forSlot(ids[0], "2 10:00")))).warnings).toEqual([]);
  expect(await Promise.all(ids.map((id) => season.request(id, "priorityClass heldTime")))).toEqual([
    { priorityClass: "OTHER", heldTime: "10:00" },
    ...Array(2).fill({ priorityClass: "HISTORIC", heldTime: "08:00" }),
  ]);
});

test("a transfer gives the taker new requests, with its own aircraft and nothing of the giver's thread", async () => {
  const season = await Season.open(parties);
  await season.setRegime({ lockSeasons: 0 });
  const legs = { arrivalFlight: "1", departureFlight: "2", arrivalTime: "23:30", departureTime: "00:30" };
  const dates = { ...WEEK, days: "123" };
  const ids = await season.submit("CZ", { turnarounds: [{ airline: "CZ", airport: "CAN", ...legs, dates }] });
  const [flight] = await season.fly("CZ5", "08:00", "09:00");
  await season.allocate();
  await must(parties.cz, "addComment", { requestId: ids[0], body: "a private word" });
  expect((await propose(season, { requestId: flight })).message).toMatch(/are one flight. Transfer both/);

  const ref = await agreed(season, ...ids.map((requestId) => ({ requestId })));
  expect((await confirm(season, ref)).effects).toHaveLength(4);
  expect(await season.statuses(...ids)).toEqual(["WITHDRAWN", "WITHDRAWN"]);
  const { requests } = await season.read(
    "requests { nodes { flight status heldTime days aircraftType otherLeg { flight } story { nodes { summary } } } }",
    parties.mu,
  );
  expect(requests.nodes).toMatchObject([
    {
      flight: "71",
      status: "CONFIRMED",
      heldTime: "23:30",
      days: "123",
      aircraftType: "333",
      otherLeg: { flight: "72" },
    },
    {
      flight: "72",
      status: "CONFIRMED",
      heldTime: "00:30",
      days: "234",
      story: { nodes: [{ summary: expect.stringMatching(/^Received by transfer/) }, {}] },
    },
  ]);
  const taken = async (viewer) =>
    (await season.read("swaps { nodes { slots { partnerFlight partnerAircraftType } } }", viewer)).swaps.nodes[0]
      .slots[0];
  expect([await taken(parties.cz), await taken(parties.mu)]).toEqual([
    { partnerFlight: null, partnerAircraftType: null },
    { partnerFlight: "71", partnerAircraftType: "333" },
  ]);
  await expectSound(season);
});
