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

/** CZ2 asked for 08:00 to 09:00, and is offered 08:15 to 09:15. */
async function offeredFlight(options = {}) {
  const season = await Season.open(parties, options);
  const blocker = await season.depart("MU1", "08:00", FIXED);
  const [departure, arrival] = await season.fly("CZ2", "08:00", "09:00", LATER_ONLY);
  await season.allocate();
  return { season, blocker, departure, arrival };
}

test("accepting one end of a flight accepts both, and the next solve keeps them", async () => {
  const { season, blocker, departure, arrival } = await offeredFlight();
  const otherEnd = await season.reply(arrival, "ACCEPT");
  expect((await season.answer(departure, "ACCEPT")).offers).toHaveLength(2);
  expect(await send(parties.cz, "answerOffers", { answers: [otherEnd] })).toEqual({ __typename: "OffersAnswered" });
  expect(await season.inbox(parties.coordinator, "OFFER_ANSWERED")).toEqual([
    "CZ accepted the offer of 08:15 for the CZ2 departure at CAN.",
  ]);
  await season.withdraw(blocker);
  await season.allocate();
  expect(await season.statuses(departure, arrival)).toEqual(["ACCEPTED 08:15", "ACCEPTED 09:15"]);
});

test("an acceptance may stay on the waitlist for the requested time", async () => {
  const { season, blocker, departure, arrival } = await offeredFlight();
  await season.answer(departure, "ACCEPT", { keepWaiting: true });
  await season.withdraw(blocker);
  expect(await season.waitlist("fits: true")).toEqual([departure, arrival]);
  await season.grant(departure);
  expect(await season.statuses(departure, arrival)).toEqual(["CONFIRMED 08:00", "CONFIRMED 09:00"]);
  await expectSound(season);
});

test("a decline hands back all that is linked, and the time is not offered again", async () => {
  const season = await Season.open(parties);
  await season.depart("MU1", "08:00", FIXED);
  const turnaround = {
    airline: "CZ",
    airport: "CAN",
    arrivalFlight: "1",
    departureFlight: "2",
    dates: { ...WEEK, days: "23" },
  };
  const [arrival, departure] = await season.submit("CZ", {
    turnarounds: [{ ...turnaround, arrivalTime: "07:00", departureTime: "08:00", details: LATER_ONLY }],
  });
  await season.allocate();
  expect(await season.statuses(arrival, departure)).toEqual(["CONFIRMED 07:00", "OFFERED 08:15"]);
  expect((await season.request(departure, "offer { declinesWith { id } }")).offer.declinesWith).toEqual([
    { id: arrival },
  ]);

  await season.answer(departure, "DECLINE");
  expect(await season.statuses(arrival, departure)).toEqual(["DECLINED", "DECLINED"]);
  expect(await season.inForce()).toMatchObject({ number: 2, origin: "HANDED_BACK" });
  await expectSound(season);

  await season.allocate();
  expect(await season.request(departure)).toMatchObject({ status: "DECLINED", maxLaterMinutes: 10 });
  await season.declare(2);
  await season.allocate();
  expect(await season.statuses(arrival, departure)).toEqual(["CONFIRMED 07:00", "CONFIRMED 08:00"]);
});

test("declining a historic time gives up the claim to it", async () => {
  const season = await Season.open(parties);
  const blocker = await season.depart("MU1", "08:00", FIXED);
  const changed = departure("CZ2", "08:00", { priorityClass: "CHANGED_HISTORIC", requestedOrHistoricOnly: true });
  const [id] = await season.submit("CZ", { movements: [{ ...changed, historicTime: "10:00" }] });
  const reviews = [
    { ...(await season.ref(blocker)), priorityClass: "HISTORIC" },
    { ...(await season.ref(id)), priorityClass: "CHANGED_HISTORIC" },
  ];
  await must(parties.coordinator, "reviewRequests", { reviews });
  await season.allocate({ priorityOrder: "CHANGES_FIRST" });
  expect(await season.status(id)).toBe("OFFERED 10:00");
  await season.answer(id, "DECLINE");
  await season.allocate({ priorityOrder: "CHANGES_FIRST" });
  expect(await season.status(id)).toMatch(/^OFFERED (07:45|08:15)$/);
});

test("a solve from before a decline cannot offer that time again", async () => {
  const { season, departure } = await offeredFlight();
  const stale = await season.solve();
  await season.answer(departure, "DECLINE");
  expect(await season.publish(stale)).toMatchObject({ changes: [{ kind: "OFFER_ANSWERED" }] });
});

test("a counter that fits is confirmed at once, at both ends", async () => {
  const { season, departure, arrival } = await offeredFlight({ autoConfirm: true });
  expect((await season.answer(departure, "COUNTER", { counterTime: "07:30" })).offers).toEqual([
    { status: "COUNTERED", time: "08:15", counterTime: "07:30" },
    { status: "COUNTERED", time: "09:15", counterTime: "08:30" },
  ]);
  expect(await season.statuses(departure, arrival)).toEqual(["CONFIRMED 07:30", "CONFIRMED 08:30"]);
  await expectSound(season);
});

test("a counter that does not fit keeps the offered slot, until the airline settles for it", async () => {
  const { season, departure, arrival } = await offeredFlight({ autoConfirm: true });
  await season.answer(departure, "COUNTER", { counterTime: "08:05", comment: "Our crew is ready by then." });
  expect(await season.statuses(departure, arrival)).toEqual(["COUNTERED 08:15", "COUNTERED 09:15"]);
  expect((await season.request(departure)).instantCheck).toMatchObject({ fits: false, nearestLater: "08:15" });
  expect((await season.request(departure, "comments { nodes { body fromCoordinator } }")).comments.nodes).toEqual([
    { body: "Our crew is ready by then.", fromCoordinator: false },
  ]);
  await season.amend(departure, { time: "08:15" });
  expect(await season.statuses(departure, arrival)).toEqual(["CONFIRMED 08:15", "CONFIRMED 09:15"]);
});

test("a counter may insist on the requested time", async () => {
  const { season, blocker, departure, arrival } = await offeredFlight();
  const stale = await season.solve();
  await season.answer(departure, "COUNTER", { counterTime: "08:00" });
  await season.amend(departure, { details: { seats: 99 } });
  expect(await season.statuses(departure, arrival)).toEqual(["COUNTERED 08:15", "COUNTERED 09:15"]);
  expect(await season.publish(stale)).toMatchObject({ code: "INPUTS_CHANGED" });
  await season.withdraw(blocker);
  await season.grant(arrival);
  expect(await season.statuses(departure, arrival)).toEqual(["CONFIRMED 08:00", "CONFIRMED 09:00"]);
});

test("the coordinator answers a counter with a third time", async () => {
  const { season, departure, arrival } = await offeredFlight();
  await season.answer(departure, "COUNTER", { counterTime: "08:05" });
  await season.publish(await season.editSlot((await season.inForce()).id, departure, { time: "08:30" }));
  expect(await season.statuses(departure, arrival)).toEqual(["OFFERED 08:30", "OFFERED 09:30"]);
  await expectSound(season);
});

test("a counter across midnight moves the dates along", async () => {
  const season = await Season.open(parties, { autoConfirm: true });
  await season.depart("MU1", "23:30", FIXED);
  const id = await season.depart("CZ2", "23:30", LATER_ONLY, MIDWEEK);
  await season.allocate();
  await season.answer(id, "COUNTER", { counterTime: "00:10" });
  expect(await season.request(id, "status heldTime firstDate")).toEqual({
    status: "CONFIRMED",
    heldTime: "00:10",
    firstDate: "2027-04-07",
  });
});

test("many offers are answered at once, all or none", async () => {
  const season = await Season.open(parties);
  const ids = [];
  for (const hour of ["08", "10", "12"]) {
    await season.depart(`MU${hour}0`, `${hour}:00`, FIXED);
    ids.push(await season.depart(`CZ1${hour}`, `${hour}:00`, LATER_ONLY));
  }
  await season.allocate();
  const answers = [await season.reply(ids[0], "ACCEPT"), await season.reply(ids[1], "DECLINE")];
  const counter = await season.reply(ids[2], "COUNTER");
  expect(
    await send(parties.cz, "answerOffers", { answers: [...answers, { ...counter, counterTime: "12:32" }] }),
  ).toMatchObject({
    problems: [{ field: "answers.2.counterTime", suggestions: ["12:30", "12:35"] }],
  });
  expect(await season.statuses(...ids)).toEqual(["OFFERED 08:15", "OFFERED 10:15", "OFFERED 12:15"]);
  await send(parties.cz, "answerOffers", { answers: [...answers, { ...counter, counterTime: "12:30" }] });
  expect(await season.statuses(...ids)).toEqual(["ACCEPTED 08:15", "DECLINED", "COUNTERED 12:15"]);
  await expectSound(season);
});

test("an answer that makes no sense is refused at its field", async () => {
  const { season, departure, arrival } = await offeredFlight();
  const [accept, other] = [await season.reply(departure, "ACCEPT"), await season.reply(arrival, "DECLINE")];
  const refusalOf = async (...answers: object[]) => {
    const { code, problems } = await send(parties.cz, "answerOffers", { answers });
    return `${code} ${problems[0].field}`;
  };
  expect(await refusalOf()).toBe("INVALID_INPUT answers");
  expect(await refusalOf(accept, accept)).toBe("INVALID_INPUT answers.1.id");
  expect(await refusalOf(accept, other)).toBe("INVALID_INPUT answers.1.answer");
  expect(await refusalOf({ ...accept, answer: "COUNTER" })).toBe("INVALID_INPUT answers.0.counterTime");
  expect(await refusalOf({ ...accept, answer: "COUNTER", counterTime: "08:15" })).toBe(
    "INVALID_INPUT answers.0.counterTime",
  );
  expect(await refusalOf({ ...accept, counterTime: "09:00" })).toBe("INVALID_INPUT answers.0.counterTime");
  expect(await refusalOf({ ...accept, expectedRevision: 9 })).toBe("REVISION_CONFLICT answers.0.expectedRevision");
  await season.answer(departure, "ACCEPT");
  expect(await refusalOf(await season.reply(departure, "DECLINE"))).toBe("WRONG_STATE answers.0.id");
});
