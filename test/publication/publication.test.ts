import {
  expectSound,
  FIXED,
  LATER_ONLY,
  MIDWEEK,
  must,
  openContested,
  Season,
  send,
  useParties,
} from "#test/support/index.ts";

const parties = useParties();

/** Three requests for 08:00: one gets it, one is moved to 08:15, and one is rejected. */
async function crowded(options = {}) {
  const season = await Season.open(parties, options);
  const first = await season.depart("MU1", "08:00", FIXED);
  const moved = await season.depart("CZ2", "08:00", LATER_ONLY);
  const rejected = await season.depart("CZ3", "08:00", FIXED, MIDWEEK);
  return { season, first, moved, rejected };
}

const kindsOf = (refusal: { changes: { kind: string }[] }) => refusal.changes.map(({ kind }) => kind);

test("publishing does what its preview says, and tells each airline of its own slots", async () => {
  const { season, first, moved, rejected } = await crowded();
  const id = await season.solve();
  const preview =
    "... on Version { viewerCanPublish publishPreview { changeCount airlines { airline confirmed offered rejected changed } } }";
  expect(await send(parties.coordinator, "node", { id }, preview)).toEqual({
    viewerCanPublish: true,
    publishPreview: {
      changeCount: 0,
      airlines: [
        { airline: "CZ", confirmed: 0, offered: 1, rejected: 1, changed: 0 },
        { airline: "MU", confirmed: 1, offered: 0, rejected: 0, changed: 0 },
      ],
    },
  });
  expect(await season.status(moved)).toBe("PENDING");

  expect(await season.publish(id)).toMatchObject({ number: 1, inForce: true });
  expect(await season.statuses(first, moved, rejected)).toEqual(["CONFIRMED 08:00", "OFFERED 08:15", "REJECTED"]);
  expect(await season.inbox(parties.cz, "VERSION_PUBLISHED")).toEqual([
    "Version 1 is published. For CZ: 0 confirmed, 1 new offer, 1 rejected.",
  ]);
  expect(await season.read("phase")).toEqual({ phase: "ALLOCATION" });
  expect(await season.publish(id)).toMatchObject({ code: "WRONG_STATE" });
  await expectSound(season);
});

test("a version whose inputs have changed is refused, with each change", async () => {
  const { season, first, moved } = await crowded();
  const id = await season.solve();
  await season.withdraw(first);
  await season.amend(moved, { time: "09:00" });
  await season.depart("CZ4", "12:00");
  await season.declare(2);
  expect(await season.publish(id)).toMatchObject({
    code: "INPUTS_CHANGED",
    changeCount: 4,
    changes: [
      { kind: "CAPACITY", message: "Capacity declaration 2 was published." },
      { kind: "REQUEST_WITHDRAWN", message: "The MU1 departure at CAN was withdrawn." },
      { kind: "REQUEST_CHANGED", message: "The CZ2 departure at CAN was changed: time 08:00 → 09:00." },
      { kind: "REQUEST_ADDED", message: "The CZ4 departure at CAN was added." },
    ],
  });
  expect(await season.inForce()).toBeNull();
});

test("what no solve could have noticed does not stop it", async () => {
  const { season, first, moved, rejected } = await crowded();
  const id = await season.solve();
  await season.amend(first, { details: { seats: 200, aircraftType: "321" } });
  await season.amend(moved, { time: "09:00" });
  await season.amend(moved, { time: "08:00" });
  await season.withdraw(rejected);
  await season.withdraw(await season.depart("CZ4", "12:00"));
  expect(await season.publish(id)).toMatchObject({ inForce: true });
  expect(await season.statuses(first, moved, rejected)).toEqual(["CONFIRMED 08:00", "OFFERED 08:15", "WITHDRAWN"]);
  await expectSound(season);
});

test("an unchanged offer, and then its acceptance, survive republication", async () => {
  const { season, moved } = await crowded();
  await season.allocate();
  const { offer } = await season.request(moved);
  await season.amend(moved, { details: { seats: 150 } });
  await season.allocate();
  expect((await season.request(moved)).offer).toEqual(offer);

  const solvedBefore = await season.solve();
  await season.answer(moved, "ACCEPT");
  expect(await season.publish(solvedBefore)).toMatchObject({ inForce: true });
  expect(await season.request(moved)).toMatchObject({
    status: "ACCEPTED",
    offer: { id: offer.id, status: "ACCEPTED" },
  });
});

test("a draft cannot undo an acceptance that came after it, though a later edit can", async () => {
  const { season, moved } = await crowded();
  const published = await season.allocate();
  const draft = await season.editSlot(published, moved, { time: "08:30" });
  await season.answer(moved, "ACCEPT");
  expect(kindsOf(await season.publish(draft))).toEqual(["OFFER_ANSWERED"]);
  expect(kindsOf(await season.publish(await season.editSlot(draft, moved, { pinned: true })))).toEqual([
    "OFFER_ANSWERED",
  ]);

  await season.publish(await season.editSlot(published, moved, { time: "08:30" }));
  const { offers } = await season.read("offers { nodes { time status } }", parties.cz);
  expect(offers.nodes).toEqual([
    { time: "08:30", status: "OPEN" },
    { time: "08:15", status: "SUPERSEDED" },
  ]);
});

test("a draft cannot take back a slot that was granted after it", async () => {
  const { season, first, moved, rejected } = await crowded();
  await season.allocate();
  await season.withdraw(first);
  const draft = await season.editSlot((await season.inForce()).id, moved, { time: "09:00" });
  await season.grant(rejected);
  expect(kindsOf(await season.publish(draft))).toEqual(["REQUEST_GRANTED"]);
  expect(await season.status(rejected)).toBe("CONFIRMED 08:00");
});

test("an edit by hand is published past requests that go on waiting", async () => {
  const { season, first, moved } = await crowded();
  const published = await season.allocate();
  const late = await season.depart("CZ4", "08:05");
  await season.amend(first, { time: "08:10" });
  expect(await season.publish(await season.editSlot(published, moved, { time: "10:00" }))).toMatchObject({
    inForce: true,
  });
  expect(await season.statuses(first, moved, late)).toEqual(["WAITLISTED 08:00", "OFFERED 10:00", "WAITLISTED"]);
  await expectSound(season);
});

test("an old version comes back by being restored", async () => {
  const { season, moved } = await crowded();
  const old = await season.allocate();
  await season.publish(await season.editSlot(old, moved, { time: "10:00" }));
  expect(await season.publish(old)).toMatchObject({ code: "WRONG_STATE", message: expect.stringContaining("restore") });
  await season.publish((await must(parties.coordinator, "restoreVersion", { id: old }, "id")).id);
  expect(await season.status(moved)).toBe("OFFERED 08:15");
});

test("a closed period takes no publication, answer, grant or comment", async () => {
  const { season, moved, rejected } = await crowded();
  await season.allocate();
  const draft = await season.solve();
  const { revision } = await season.read("revision");
  await must(parties.coordinator, "updatePeriod", {
    input: { id: season.id, expectedRevision: revision, closed: true },
  });
  const attempts = [
    await season.publish(draft),
    await season.answer(moved, "ACCEPT"),
    await season.grant(rejected),
    await send(parties.cz, "addComment", { requestId: moved, body: "Too late?" }),
  ];
  expect(attempts.map(({ code }) => code)).toEqual(Array(4).fill("WRONG_STATE"));
});

test("editing an old draft does not hide that an airline has narrowed its range since", async () => {
  const { season, rival, departure, versionId } = await openContested(parties);
  const draft = await season.editSlot(versionId, departure, { time: "10:00" });
  await season.amend(departure, { details: { maxLaterMinutes: 30 } });
  const edited = await season.editSlot(draft, rival, { pinned: true });
  expect(await season.publish(edited)).toMatchObject({ code: "INPUTS_CHANGED" });
});
