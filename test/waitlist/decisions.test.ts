import { expireOffers } from "#libs/coordination/offers/index.ts";
import {
  departure,
  expectSound,
  fieldsAtFault,
  FIXED,
  LATER_ONLY,
  must,
  Season,
  send,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();

const REPLY_BY = "2099-01-01T12:00:00.000Z";
const TIMES = "dryRun times { request { id } time shiftMinutes heldTime }";

/** MU1 holds 08:00, and CZ1 comes later and waits for it. */
async function openWaiting(autoConfirm = false) {
  const season = await Season.open(parties, { autoConfirm });
  const holder = await season.depart("MU1", "08:00", FIXED);
  await season.allocate();
  return { season, holder, id: await season.depart("CZ1", "08:00") };
}

async function offer(season: Season, times: Record<string, string | undefined>, more = {}) {
  const offers = await Promise.all(
    Object.entries(times).map(async ([id, time]) => ({ ...(await season.ref(id)), time })),
  );
  return send(parties.coordinator, "offerTimes", { offers, ...more }, TIMES);
}

async function story(season: Season, id: string, viewer = parties.cz): Promise<string[]> {
  const { story } = await send(viewer, "node", { id }, "... on SlotRequest { story { nodes { summary authorName } } }");
  return story.nodes.map(({ summary, authorName }) => `${authorName}: ${summary}`);
}

describe("offering another time", () => {
  test("leaves the request as it was, and the airline answers as to any offer", async () => {
    const { season, id } = await openWaiting();
    await offer(season, { [id]: "08:40" }, { replyBy: REPLY_BY, comment: "The best we have." });
    expect(await season.request(id, "time revision status heldTime offer { replyBy shiftMinutes }")).toEqual({
      ...{ time: "08:00", revision: 1, status: "OFFERED", heldTime: "08:40" },
      offer: { replyBy: REPLY_BY, shiftMinutes: 40 },
    });
    expect(await season.inForce()).toMatchObject({ origin: "OFFERED_TIME" });
    expect(await season.inbox(parties.cz, "TIME_OFFERED")).toHaveLength(1);
    await season.answer(id, "ACCEPT");
    await expectSound(season);
  });

  test("in bulk finds each the nearest free time, and a dry run only shows them", async () => {
    const { season, id } = await openWaiting();
    const second = await season.depart("CZ2", "08:00");
    const { times } = await offer(season, { [id]: undefined, [second]: undefined }, { dryRun: true });
    expect(times.map(({ time }) => time)).toEqual(["08:15", "07:45"]);
    expect(await season.statuses(id, second)).toEqual(["WAITLISTED", "WAITLISTED"]);
  });

  test("tells the airline that it is confirmed, where the nearest free time is its own", async () => {
    const { season, id } = await openWaiting();
    const fitting = await season.depart("CZ2", "12:00");
    const { times } = await offer(season, { [fitting]: undefined, [id]: undefined });
    expect(times.map(({ time }) => time)).toEqual(["12:00", "08:15"]);
    expect(await season.inbox(parties.cz, "REQUEST_CONFIRMED")).toEqual([expect.stringContaining("the CZ2 departure")]);
    expect(await season.inbox(parties.cz, "TIME_OFFERED")).toEqual([expect.stringContaining("the CZ1 departure")]);
  });

  test("moves the other leg of a turnaround as far as it must", async () => {
    const { season } = await openWaiting();
    const legs = { arrivalFlight: "5", departureFlight: "6", arrivalTime: "07:25", departureTime: "08:00" };
    const [arrival, departure] = await season.submit("CZ", {
      turnarounds: [{ airline: "CZ", airport: "CAN", dates: WEEK, ...legs }],
    });
    await offer(season, { [departure]: "07:40" });
    expect(await season.statuses(arrival, departure)).toEqual(["OFFERED 07:05", "OFFERED 07:40"]);
  });

  test("is refused whole where one time is full, out of range, off the grid or overdue", async () => {
    const { season, id } = await openWaiting();
    const fixed = await season.depart("CZ2", "08:00", FIXED);
    expect(await offer(season, { [id]: "08:10" })).toMatchObject({ code: "RULE_BROKEN" });
    expect(await offer(season, { [id]: "09:00", [fixed]: "10:00" })).toMatchObject({ code: "RULE_BROKEN" });
    expect((await offer(season, { [fixed]: undefined })).message).toMatch(/^No time in its range has room/);
    expect(fieldsAtFault(await offer(season, { [id]: "09:02" }))).toEqual(["offers.0.time"]);
    expect(fieldsAtFault(await offer(season, { [id]: "09:00" }, { replyBy: "2020-01-01T00:00:00Z" }))).toEqual([
      "replyBy",
    ]);
    expect(await season.status(id)).toBe("WAITLISTED");
  });

  test("outdates a solve that was made before it", async () => {
    const { season, id } = await openWaiting();
    const draft = await season.solve();
    await offer(season, { [id]: "11:00" });
    expect(await season.publish(draft)).toMatchObject({ code: "INPUTS_CHANGED" });
  });
});

describe("refusing", () => {
  const refuse = async (season: Season, id: string, reason = "No room that morning.") =>
    send(parties.coordinator, "refuseRequests", { requests: [await season.ref(id)], reason }, "requests { id }");

  test("gives the reason, and holds through later solves until the airline asks anew", async () => {
    const { season, id } = await openWaiting();
    expect(fieldsAtFault(await refuse(season, id, " "))).toEqual(["reason"]);
    await refuse(season, id);
    expect(await season.request(id, "status revision refusal { time reason }")).toMatchObject({
      ...{ status: "REFUSED", revision: 1 },
      refusal: { time: "08:00", reason: "No room that morning." },
    });
    expect((await story(season, id)).at(-1)).toMatch(/Refused 08:00: No room that morning\.$/);
    await season.allocate({ moveCost: 3 });
    expect([await season.status(id), await season.waitlist()]).toEqual(["REFUSED", []]);
    await season.amend(id, { time: "10:00" });
    expect(await season.waitlist()).toEqual([id]);
  });

  test("a change leaves the slot that is held", async () => {
    const { season, holder } = await openWaiting();
    await season.amend(holder, { time: "10:00" });
    await refuse(season, holder);
    await season.allocate();
    expect(await season.status(holder)).toBe("REFUSED 08:00");
    await expectSound(season);
  });
});

test.each([
  ["STAND", "ACCEPTED 08:15", "ACCEPTED"],
  ["LAPSE", "REJECTED", "LAPSED"],
])("where unanswered offers %s, one is %s after its reply date", async (unansweredOffers, status, offerStatus) => {
  const season = await Season.open(parties);
  await season.update({ unansweredOffers });
  await season.depart("MU1", "08:00", FIXED);
  const id = await season.depart("CZ1", "08:00", { maxEarlierMinutes: 0 });
  await must(parties.coordinator, "publishVersion", { id: await season.solve(), replyBy: "2098-01-01T12:00:00Z" });
  expect((await season.request(id, "offer { lapses }")).offer.lapses).toBe(unansweredOffers === "LAPSE");
  await expireOffers(parties.server.services.db, new Date("2098-01-01T11:59:00Z"));
  expect(await season.status(id)).toBe("OFFERED 08:15");
  await expireOffers(parties.server.services.db, new Date("2098-01-01T12:00:00Z"));
  expect(await season.status(id)).toBe(status);
  expect((await season.request(id, "offer { status answeredByName }")).offer).toEqual({
    status: offerStatus,
    answeredByName: null,
  });
  expect(await season.inbox(parties.cz, "REPLY_DATE_PASSED")).toHaveLength(1);
  await expectSound(season);
});

describe("where offers lapse, one stands if that would cost what was held before it", () => {
  const replyBy = "2098-01-01T12:00:00Z";
  const publish = (id: string) => must(parties.coordinator, "publishVersion", { id, replyBy });

  async function openLapsing() {
    const season = await Season.open(parties);
    await season.update({ unansweredOffers: "LAPSE" });
    await season.depart("MU1", "08:00", FIXED);
    return season;
  }

  async function afterReplyDate(season: Season, ...ids: string[]) {
    expect((await season.request(ids[0], "offer { lapses }")).offer.lapses).toBe(false);
    await expireOffers(parties.server.services.db, new Date(replyBy));
    await expectSound(season);
    return season.statuses(...ids);
  }

  test("a confirmed slot that was moved, also in the part that is split off", async () => {
    const season = await openLapsing();
    const id = await season.depart("CZ1", "09:00");
    await publish(await season.editSlot(await season.allocate(), id, { time: "09:30" }));
    const parts = (await season.split(id, "2027-04-08")).requests.nodes.map((part) => part.id);
    expect(await afterReplyDate(season, ...parts)).toEqual(["ACCEPTED 09:30", "ACCEPTED 09:30"]);
  });

  test("a slot that was held while its change waited", async () => {
    const season = await openLapsing();
    const id = await season.depart("CZ1", "09:00");
    await season.allocate();
    await season.amend(id, { time: "08:00" });
    await offer(season, { [id]: "08:15" }, { replyBy });
    expect(await afterReplyDate(season, id)).toEqual(["ACCEPTED 08:15"]);
  });

  test("a confirmed arrival, to which the offered departure was linked later", async () => {
    const season = await openLapsing();
    const [fromId] = await season.submit("CZ", { movements: [{ ...departure("CZ1", "07:00"), kind: "ARRIVAL" }] });
    await season.allocate();
    const toId = await season.depart("CZ2", "08:00", LATER_ONLY);
    await must(parties.cz, "linkRequests", { links: [{ fromId, toId, minMinutes: 30 }] });
    await publish(await season.solve());
    expect(await afterReplyDate(season, toId, fromId)).toEqual(["ACCEPTED 08:15", "CONFIRMED 07:00"]);
  });

  async function offerTurnaround() {
    const season = await openLapsing();
    const legs = { arrivalFlight: "1", departureFlight: "2", arrivalTime: "07:00", departureTime: "08:00" };
    const turnaround = { ...legs, airline: "CZ", airport: "CAN", dates: WEEK, details: LATER_ONLY };
    const [first, second] = await season.submit("CZ", { turnarounds: [turnaround] });
    const versionId = await season.editSlot(await season.solve(), first, { time: "07:05" });
    await publish(versionId);
    return { season, first, second, versionId };
  }

  test("the other leg, once that is confirmed at its own time", async () => {
    const { season, first, second, versionId } = await offerTurnaround();
    await publish(await season.editSlot(versionId, first, { time: "07:00" }));
    expect(await afterReplyDate(season, second, first)).toEqual(["ACCEPTED 08:15", "CONFIRMED 07:00"]);
  });

  test("the other leg, once that is accepted", async () => {
    const { season, first, second } = await offerTurnaround();
    await season.answer(first, "ACCEPT");
    expect(await afterReplyDate(season, second, first)).toEqual(["ACCEPTED 08:15", "ACCEPTED 07:05"]);
  });
});

test("a publication counts the requests that stay refused", async () => {
  const { season, id } = await openWaiting();
  await must(parties.coordinator, "refuseRequests", { requests: [await season.ref(id)], reason: "No." });
  await season.allocate();
  expect((await season.inbox(parties.cz, "VERSION_PUBLISHED")).at(-1)).toContain("0 rejected, 1 still refused.");
});

test("under auto-confirm, room that is handed back goes to the waitlist, which learns nothing of who gave it up", async () => {
  const { season, holder, id } = await openWaiting(true);
  await season.withdraw(holder);
  const newcomer = await season.depart("MU2", "08:00");
  expect(await season.statuses(id, newcomer)).toEqual(["CONFIRMED 08:00", "WAITLISTED"]);
  expect((await story(season, id)).at(-1)).toBe("Slotwright: Version 2 confirmed 08:00.");
  const { nodes } = await send(
    parties.cz,
    "auditLog",
    { filter: { periodId: season.id } },
    "nodes { actorName summary }",
  );
  expect(nodes[0]).toEqual({
    actorName: "Slotwright",
    summary: "Confirmed from the waitlist: the CZ1 departure at CAN.",
  });
  await expectSound(season);
});
