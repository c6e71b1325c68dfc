import {
  departure,
  expectSound,
  FIXED,
  LATER_ONLY,
  MIDWEEK,
  must,
  Season,
  send,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();

/** MU holds 08:00 and CZ holds 12:00. */
async function published(autoConfirm: boolean) {
  const season = await Season.open(parties, { autoConfirm });
  const morning = await season.depart("MU1", "08:00");
  const noon = await season.depart("CZ1", "12:00");
  await season.allocate();
  return { season, morning, noon };
}

test("a new request that fits is confirmed as a version that stores one slot", async () => {
  const { season } = await published(true);
  const before = await parties.server.prisma.slot.count();
  expect(await season.status(await season.depart("CZ2", "08:15"))).toBe("CONFIRMED 08:15");
  expect(await season.inForce()).toMatchObject({ number: 2, origin: "GRANTED_REQUEST" });
  expect(await parties.server.prisma.slot.count()).toBe(before + 1);
});

test("where the coordinator confirms by hand, it waits for a grant", async () => {
  const { season } = await published(false);
  const id = await season.depart("CZ2", "08:15");
  expect(await season.request(id)).toMatchObject({ status: "WAITLISTED", instantCheck: { fits: true, blockedBy: [] } });
  expect(await season.grant(id)).toEqual({ number: 2, origin: "GRANTED_REQUEST", inForce: true });
  expect(await season.inbox(parties.cz, "REQUEST_CONFIRMED")).toEqual([
    "The coordinator confirmed the CZ2 departure at CAN.",
  ]);
  expect(await season.grant(id)).toMatchObject({ code: "WRONG_STATE" });
});

test("one that does not fit gets the limit in its way and the nearest free times", async () => {
  const { season } = await published(true);
  const id = await season.depart("CZ2", "08:10");
  const { status, instantCheck } = await season.request(id);
  expect(status).toBe("WAITLISTED");
  expect(instantCheck).toMatchObject({ fits: false, nearestEarlier: "07:45", nearestLater: "08:15" });
  expect(instantCheck.blockedBy).toEqual([
    { airport: "CAN", kind: "DEPARTURE", windowMinutes: 15, start: "08:00", load: 1, limit: 1 },
  ]);
  expect(await season.inbox(parties.cz, "WAITLISTED")).toEqual([
    `On the waitlist: the CZ2 departure at CAN. ${instantCheck.summary} Nearest free: 07:45 and 08:15.`,
  ]);
  expect(await season.grant(id)).toMatchObject({ code: "RULE_BROKEN", faults: [{ rule: "CAPACITY" }] });
});

test("the moves that a check names can be taken as they are", async () => {
  const { season } = await published(true);
  const turnaround = { airline: "CZ", airport: "CAN", arrivalFlight: "2", departureFlight: "3", dates: WEEK };
  const ids = await season.submit("CZ", {
    turnarounds: [{ ...turnaround, arrivalTime: "07:00", departureTime: "08:00" }],
  });
  const { instantCheck } = await season.request(
    ids[1],
    "instantCheck { earlierMoves { time request { id revision } } }",
  );
  const amendments = instantCheck.earlierMoves.map(({ time, request }) => ({
    id: request.id,
    expectedRevision: request.revision,
    time,
  }));
  await must(parties.cz, "amendRequests", { amendments });
  expect(await season.statuses(...ids)).toEqual(["CONFIRMED 06:45", "CONFIRMED 07:45"]);
});

test("a failed change keeps the old slot, and undoing it ends the wait", async () => {
  const { season, noon } = await published(true);
  await season.amend(noon, { time: "08:00" });
  expect(await season.status(noon)).toBe("WAITLISTED 12:00");
  expect(await season.status(await season.depart("MU2", "12:00"))).toBe("WAITLISTED");
  expect(await season.split(noon, "2027-04-08")).toMatchObject({ code: "WRONG_STATE" });
  await season.amend(noon, { time: "12:00" });
  expect(await season.status(noon)).toBe("CONFIRMED 12:00");
  expect(await season.inForce()).toMatchObject({ number: 1 });
});

test("a slot does not block its own change, and two may be swapped", async () => {
  const { season, noon } = await published(true);
  await season.amend(noon, { time: "12:05" });
  const evening = await season.depart("CZ2", "18:00");
  const amendments = [
    { ...(await season.ref(noon)), time: "18:00" },
    { ...(await season.ref(evening)), time: "12:05" },
  ];
  await must(parties.cz, "amendRequests", { amendments });
  expect(await season.statuses(noon, evening)).toEqual(["CONFIRMED 18:00", "CONFIRMED 12:05"]);
  await expectSound(season);
});

test("a change that needs no room keeps its slot and its answer, also in each part of a split", async () => {
  const season = await Season.open(parties);
  await season.depart("MU1", "08:00", FIXED);
  const [id] = await season.fly("CZ2", "08:00", "09:00", LATER_ONLY);
  await season.allocate();
  await season.answer(id, "ACCEPT");
  await season.amend(id, { dates: MIDWEEK, details: { seats: 120 } });
  expect(await season.request(id, "slot { terms { seats dateCount } }")).toEqual({
    slot: { terms: { seats: 120, dateCount: 4 } },
  });
  const parts = (await season.split(id, "2027-04-08")).requests.nodes.map((part) => part.id);
  expect((await season.statuses(...parts)).sort()).toEqual([
    "ACCEPTED 08:15",
    "ACCEPTED 08:15",
    "ACCEPTED 09:15",
    "ACCEPTED 09:15",
  ]);
  await expectSound(season);
});

test("when a slot is handed back, the coordinator sees who now fits, and can grant only one", async () => {
  const { season, morning } = await published(false);
  const [first, second] = [await season.depart("CZ2", "08:00"), await season.depart("MU2", "08:05")];
  const elsewhere = await season.depart("MU3", "12:00");
  expect(await season.waitlist("fits: true")).toEqual([]);
  await season.withdraw(morning);
  expect(await season.inForce()).toMatchObject({ origin: "HANDED_BACK" });
  expect(await season.waitlist("fits: true")).toEqual([first, second]);
  expect(await season.inbox(parties.coordinator, "ROOM_ON_WAITLIST")).toEqual([
    "A slot was handed back, and there is now room for 2 requests on the waitlist.",
  ]);
  expect(await season.grant(first, second)).toMatchObject({ code: "RULE_BROKEN" });
  await season.grant(first);
  expect(await season.waitlist("fits: false")).toEqual([second, elsewhere]);
  await expectSound(season);
});

test("a grant that names one end of a flight also reports the room that its other end leaves", async () => {
  const season = await Season.open(parties, { autoConfirm: false });
  const [leaving, arriving] = await season.fly("CZ1", "08:00", "09:00");
  await season.allocate();
  await season.depart("MU1", "08:00");
  await season.amend(leaving, { time: "14:00" });
  await season.grant(arriving);
  expect(await season.statuses(leaving, arriving)).toEqual(["CONFIRMED 14:00", "CONFIRMED 15:00"]);
  expect(await season.inbox(parties.coordinator, "ROOM_ON_WAITLIST")).toEqual([
    "A slot was handed back, and there is now room for the MU1 departure at CAN on the waitlist.",
  ]);
});

test("a new link keeps the slots that it joins, and a waiting request must then honour it", async () => {
  const { season, noon } = await published(false);
  const [arrival] = await season.submit("CZ", { movements: [{ ...departure("CZ9", "11:00"), kind: "ARRIVAL" }] });
  await must(parties.cz, "linkRequests", { links: [{ fromId: arrival, toId: noon, minMinutes: 45 }] });
  await season.amend(arrival, { time: "11:30" });
  expect((await season.request(arrival)).instantCheck).toMatchObject({
    fits: false,
    summary: expect.stringContaining("takes 30 minutes, and its minimum is 45"),
    nearestEarlier: "11:15",
    nearestLater: null,
  });
  await season.amend(arrival, { time: "11:15" });
  await season.grant(arrival);
  expect(await season.statuses(arrival, noon)).toEqual(["CONFIRMED 11:15", "CONFIRMED 12:00"]);
  await expectSound(season);
});

test("a dry run leaves the room as it was", async () => {
  const { season } = await published(true);
  const input = { periodId: season.id, movements: [departure("CZ2", "09:00")], dryRun: true };
  await must(parties.cz, "submitRequests", { input });
  expect(await season.status(await season.depart("MU2", "09:00"))).toBe("CONFIRMED 09:00");
  expect(await season.inForce()).toMatchObject({ number: 2 });
});

test("capacity counts from the moment that it is published", async () => {
  const { season } = await published(true);
  const waiting = await season.depart("CZ2", "08:00");
  await season.declare(2);
  expect(await season.grant(waiting)).toMatchObject({ inForce: true });
  await season.declare(1);
  expect(await season.status(await season.depart("MU2", "12:00"))).toBe("WAITLISTED");
  expect(await season.status(await season.depart("MU3", "15:00"))).toBe("CONFIRMED 15:00");
  await expectSound(season);
});

test("availability counts all requests before publication, and slots after it", async () => {
  const season = await Season.open(parties);
  await season.depart("MU1", "08:00", FIXED);
  const own = await season.depart("CZ1", "08:00", LATER_ONLY);
  const free = async (more = {}, viewer = parties.cz) => {
    const input = { airport: "CAN", kind: "DEPARTURE", dates: WEEK, ...more };
    const query =
      "query ($id: ID!, $input: AvailabilityInput!) { period(id: $id) { availability(input: $input) { time free } } }";
    const { availability } = (await viewer.query(query, { id: season.id, input })).period;
    return ["07:45", "08:00", "08:15"].map((time) => availability.find((step) => step.time === time).free);
  };
  expect(await free()).toEqual([1, -1, 1]);
  const id = await season.depart("CZ2", "07:45", FIXED);
  expect(await free()).toEqual([0, -1, 1]);
  await send(parties.cz, "amendRequests", { amendments: [{ id, expectedRevision: 1, time: "08:15" }] });
  expect(await free()).toEqual([1, -1, 0]);
  await send(parties.cz, "withdrawRequests", { requests: [{ id, expectedRevision: 2 }] });
  expect(await free()).toEqual([1, -1, 1]);
  await season.allocate();
  expect(await free()).toEqual([1, 0, 0]);
  expect(await free({ ignoringRequestId: own })).toEqual([1, 0, 1]);
  expect(await free({ kind: "ARRIVAL" })).toEqual([null, null, null]);
  await expect(free({}, await parties.server.people.airport(["SZX"]))).rejects.toThrow("FORBIDDEN");
  await expect(free({ airport: "PEK" })).rejects.toThrow("INVALID_INPUT");
  await expect(free({ dates: { ...WEEK, lastDate: "2027-05-01" } })).rejects.toThrow("outside the period");
});
