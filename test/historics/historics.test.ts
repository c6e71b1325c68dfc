import { addDays } from "#libs/domain/index.ts";
import { departure, monday, MONDAYS, must, send, shl, Summer, upload, useParties, weeks } from "#test/support/index.ts";

const parties = useParties();
const NEXT_MONDAYS = { firstDate: "2023-03-27", lastDate: "2023-10-23", days: "1" };
const WHOLE = { covers: { firstDate: "2022-03-27", lastDate: "2022-10-29" } };
const flew = (flight: string, time: string, flown: number[]) =>
  flown.map((week) => `${monday(week)},${flight},CAN,HGH,${time},`);

async function list(summer: Summer, viewer = parties.coordinator, filter = "") {
  const selection = "id revision airline flight status explanation answer requested firstSeason firstClass dates";
  return (await summer.read(`historics(filter: { ${filter} }) { nodes { ${selection} } }`, viewer)).historics.nodes;
}
const refs = (rows: { id: string; revision: number }[]) =>
  rows.map(({ id, revision }) => ({ id, expectedRevision: revision }));
const shlOf = async (summer: Summer) =>
  Buffer.from((await summer.read("shl { content }", parties.cz)).shl.content, "base64").toString();

test("two summers: 25 of 31 is kept, 24 is lost until its dispute is upheld, and what matches needs no review", async () => {
  const { coordinator, cz, mu } = parties;
  const first = await Summer.begin(parties);
  const legs = { arrivalFlight: "10", departureFlight: "1", arrivalTime: "07:00", departureTime: "08:00" };
  const turnaround = {
    airline: "CZ",
    airport: "CAN",
    origin: "HGH",
    destination: "HGH",
    ...legs,
    dates: MONDAYS,
    details: { seats: 180, aircraftType: "320" },
  };
  await first.submit("CZ", { turnarounds: [turnaround] });
  await first.depart("CZ2", "10:00", {}, MONDAYS);
  const entrant = await first.depart("MU3", "12:00", { priorityClass: "NEW_ENTRANT" }, MONDAYS);
  await must(coordinator, "reviewRequests", {
    reviews: [{ ...(await first.ref(entrant)), priorityClass: "NEW_ENTRANT" }],
  });
  await first.allocate();
  const arrivals = weeks(1, 25).map((week) => `${monday(week)},CZ10,HGH,CAN,,07:00`);
  await first.report(
    [
      ...arrivals,
      ...flew("CZ1", "08:00", weeks(1, 25)),
      ...flew("CZ2", "10:00", weeks(1, 24)),
      ...flew("MU3", "12:00", weeks(1, 31)),
    ],
    WHOLE,
  );

  const next = await first.openNext();
  const periodId = next.id;
  expect(
    await next.read(
      "name season previous { id } capacity { id } capacityDraft { limits { firstDate lastDate limit } }",
    ),
  ).toEqual({
    name: "Summer S23",
    season: "S23",
    previous: { id: first.id },
    capacity: null,
    capacityDraft: { limits: [{ firstDate: "2023-03-26", lastDate: "2023-10-28", limit: 5 }] },
  });
  expect((await send(coordinator, "openNextSeason", { periodId: first.id })).code).toBe("WRONG_STATE");
  expect(await list(next, cz)).toEqual([]);
  expect((await send(cz, "submitHistorics", { periodId })).code).toBe("WRONG_STATE");
  await must(coordinator, "sendHistorics", { periodId });

  const [lost, ...kept] = await list(next, cz);
  expect(lost).toMatchObject({
    flight: "2",
    status: "LOST",
    explanation: "Used 24 of 31 (24 flown, 7 missed). 80% takes 25.",
  });
  expect(kept).toMatchObject([{ flight: "1", status: "HISTORIC", dates: { length: 31 } }, { flight: "10" }]);
  expect(await list(next, mu)).toMatchObject([{ firstSeason: "S22", firstClass: "NEW_ENTRANT" }]);
  expect((await shlOf(next)).split("\n").slice(5)).toEqual([
    "U CZ002 27MAR23OCT 1000000 000ZZZ 1000ZZZZZZ J",
    "/ CD.N80/",
    "HCZ010 CZ001 27MAR23OCT 1000000 180320 HGHHGH0700 0800HGHHGH JJ",
    "",
  ]);

  await must(cz, "answerHistorics", { periodId, historics: refs([lost]), disputeReason: "One flight is missing." });
  expect(await must(cz, "answerHistorics", { periodId }, "count")).toEqual({ count: 2 });
  const submitAll = () =>
    must(cz, "submitHistorics", { periodId }, "requests { nodes { priorityClass priorityConfirmed otherLeg { id } } }");
  expect((await submitAll()).requests.nodes).toMatchObject(
    Array(2).fill({ priorityClass: "HISTORIC", priorityConfirmed: true, otherLeg: {} }),
  );
  expect((await submitAll()).requests.nodes).toEqual([]);

  const claim = await next.depart("CZ2", "10:00", { priorityClass: "HISTORIC" }, NEXT_MONDAYS);
  expect(await next.request(claim, "priorityConfirmed")).toEqual({ priorityConfirmed: false });
  const historics = refs(await list(next, coordinator, "answer: DISPUTED"));
  await must(coordinator, "decideHistorics", {
    input: { periodId, historics, status: "HISTORIC", reason: "The log was wrong." },
  });
  expect(await next.request(claim, "priorityConfirmed")).toEqual({ priorityConfirmed: true });
  expect(await must(coordinator, "workOutHistorics", { periodId }, "added changed removed")).toEqual({
    added: 0,
    changed: 0,
    removed: 0,
  });

  // A third summer still knows where the slot came from.
  await must(mu, "submitHistorics", { periodId });
  const { capacityDraft } = await next.read("capacityDraft { revision }");
  await must(coordinator, "publishCapacity", { periodId, expectedRevision: capacityDraft.revision });
  await next.allocate();
  const third = await list(await next.openNext(), coordinator, 'airlines: ["MU"]');
  expect(third).toMatchObject([{ status: "PROVISIONAL", firstSeason: "S22", firstClass: "NEW_ENTRANT" }]);
});

test("the dates of a provisional historic go back to review when it is lost, and return when a report is corrected", async () => {
  const first = await Summer.begin(parties);
  await first.depart("CZ1", "08:00", {}, { ...MONDAYS, lastDate: "2022-10-25", days: "12" });
  await first.allocate();
  const tuesdays = weeks(1, 31).map((week) => `${addDays(monday(week), 1)},CZ1,CAN,HGH,08:00,`);
  const soFar = [...flew("CZ1", "08:00", weeks(7, 24)), ...tuesdays.slice(0, 23)];
  await first.report(soFar, { covers: { ...WHOLE.covers, lastDate: monday(24) } });
  const next = await first.openNext();
  const periodId = next.id;
  await must(parties.coordinator, "sendHistorics", { periodId });
  expect(await shlOf(next)).toMatch(/^H CZ001 .*\nSI .*PROVISIONAL/m);
  await must(parties.cz, "answerHistorics", { periodId });
  await must(parties.cz, "submitHistorics", { periodId });
  const confirmed = async () =>
    (await next.read("requests { nodes { days late priorityConfirmed } }")).requests.nodes
      .map((row: object) => Object.values(row).join())
      .sort();
  // The usual deadline had passed when the season was opened, so it was not set.
  expect(await confirmed()).toEqual(["12,false,true"]);

  await first.report([...flew("CZ1", "08:00", weeks(26, 31)), ...tuesdays.slice(23)], WHOLE);
  const dryRun = await must(parties.coordinator, "workOutHistorics", { periodId, dryRun: true }, "changed");
  expect([dryRun, await confirmed()]).toEqual([{ changed: 2 }, ["12,false,true"]]);
  await must(parties.coordinator, "workOutHistorics", { periodId });
  expect(await list(next, parties.cz, "requested: true")).toMatchObject([
    { status: "LOST", answer: "NONE" },
    { status: "HISTORIC", answer: "AGREED" },
  ]);
  expect((await next.inbox(parties.cz, "HISTORICS")).at(-1)).toMatch(/has changed for 2 series/);
  expect(await confirmed()).toEqual(["1,false,false", "2,false,true"]);

  await first.report(flew("CZ1", "08:00", [25]));
  await must(parties.coordinator, "workOutHistorics", { periodId });
  expect(await confirmed()).toEqual(["1,false,true", "2,false,true"]);
});

test("a night stop from the season's last weekday is still a turnaround in the next", async () => {
  const first = await Summer.begin(parties);
  const ends = { airline: "CZ", airport: "CAN", origin: "HGH", destination: "HGH" };
  const legs = { arrivalFlight: "10", departureFlight: "1", arrivalTime: "22:00", departureTime: "06:00" };
  const dates = { firstDate: "2022-04-02", lastDate: "2022-10-22", days: "6" };
  await first.submit("CZ", { turnarounds: [{ ...ends, ...legs, dates }] });
  const lastNight = departure("CZ10", "22:00", {}, { ...dates, firstDate: "2022-10-29", lastDate: "2022-10-29" });
  await first.submit("CZ", { movements: [{ ...lastNight, kind: "ARRIVAL" }] });
  await first.allocate();
  const next = await first.openNext();
  await must(parties.coordinator, "sendHistorics", { periodId: next.id });
  const selection = "requests { nodes { priorityConfirmed otherLeg { id } } }";
  const { requests } = await must(parties.cz, "submitHistorics", { periodId: next.id }, selection);
  expect(requests.nodes).toEqual(Array(2).fill({ priorityConfirmed: true, otherLeg: { id: expect.any(String) } }));
});

test("a historic goes to its own flight first, and is not kept by a request that outgrows it or a decision ends", async () => {
  const summer = await Summer.begin(parties);
  const periodId = summer.id;
  const file = shl("S22", "H CZ001 28MAR24OCT 1000000 180320 0800HGH J");
  await must(parties.coordinator, "importHistorics", { periodId, file });
  const input = { id: periodId, expectedRevision: 1, utcOffset: "+08:00" };
  expect((await send(parties.coordinator, "updatePeriod", { input })).code).toBe("WRONG_STATE");
  await must(parties.coordinator, "sendHistorics", { periodId });
  const movements = ["CZ9", "CZ1"].map((name) => departure(name, "08:00", { priorityClass: "HISTORIC" }, MONDAYS));
  const [other, own] = await summer.submit("CZ", { movements });
  const isConfirmed = async (id: string) => (await summer.request(id, "priorityConfirmed")).priorityConfirmed;
  expect([await isConfirmed(other), await isConfirmed(own)]).toEqual([false, true]);

  for (const seats of [170, 300, 180]) {
    expect(await summer.amend(own, { details: { seats } })).toMatchObject({ count: 1 });
    expect([seats, await isConfirmed(own)]).toEqual([seats, seats <= 180]);
  }
  const decision = { periodId, historics: refs(await list(summer)), status: "MISUSED", reason: "Always late." };
  await must(parties.coordinator, "decideHistorics", { input: decision });
  expect(await isConfirmed(own)).toBe(false);
});

test("a first season starts from an SHL, and only a request that matches it is confirmed, once", async () => {
  const summer = await Summer.begin(parties);
  const periodId = summer.id;
  const file = shl(
    "S22",
    "H CZ001 28MAR24OCT 1200000 180320 0800HGH J",
    "H CZ002 28MAR24OCT 1000000 180320 0900HGH J",
    "H CZ004 28MAR24OCT 1000000 180320 2350HGH J",
    "U CZ003 28MAR24OCT 1000000 180320 1000HGH J",
    "/ CD.MU/",
  );
  const read = () => must(parties.coordinator, "importHistorics", { periodId, file }, "added changed removed");
  expect([await read(), await read()]).toMatchObject([{ added: 5 }, { added: 0, changed: 0, removed: 0 }]);
  await must(parties.coordinator, "sendHistorics", { periodId });

  const HISTORIC = { priorityClass: "HISTORIC" };
  const changed = {
    ...departure("CZ2", "09:30", { priorityClass: "CHANGED_HISTORIC" }, MONDAYS),
    historicTime: "09:00",
  };
  const movements = {
    "a larger aircraft": departure("CZ21", "08:00", { ...HISTORIC, seats: 300 }, MONDAYS),
    "another weekday": departure("CZ22", "08:00", HISTORIC, { ...MONDAYS, days: "13" }),
    "no claim, and another number": departure("CZ23", "08:00", {}, MONDAYS),
    misused: departure("CZ3", "10:00", HISTORIC, MONDAYS),
    "confirmed with no claim": departure("CZ1", "08:00", {}, MONDAYS),
    "taken already": departure("CZ24", "08:00", HISTORIC, MONDAYS),
    "confirmed under another number": departure("CZ25", "08:00", HISTORIC, { ...MONDAYS, days: "2" }),
    "confirmed as changed": changed,
    "confirmed as changed across midnight": {
      ...departure(
        "CZ4",
        "00:10",
        { priorityClass: "CHANGED_HISTORIC" },
        { ...MONDAYS, lastDate: "2022-10-25", days: "2" },
      ),
      historicTime: "23:50",
    },
  };
  for (const [name, movement] of Object.entries(movements)) {
    const [id] = await summer.submit("CZ", { movements: [movement] });
    expect([name, (await summer.request(id, "priorityConfirmed")).priorityConfirmed]).toEqual([
      name,
      name.startsWith("confirmed"),
    ]);
  }
  const theirs = await summer.depart("MU1", "08:00", HISTORIC, MONDAYS);
  expect(await summer.request(theirs, "priorityConfirmed")).toEqual({ priorityConfirmed: false });
  expect(await list(summer, parties.cz, "requested: false")).toEqual([]);
});

test("a table of last season's slots is carried over, and a bad one names its row", async () => {
  const summer = await Summer.begin(parties);
  const attempt = (...rows: string[]) => {
    const file = upload("slots.csv", ["flight,from,to,departure (UTC),first_date,last_date,days", ...rows].join("\n"));
    return send(parties.coordinator, "importHistorics", { periodId: summer.id, file }, "added warnings { message }");
  };
  expect((await attempt("CZ1,CAN,HGH,8 o'clock,2022-04-04,2022-06-27,1")).problems).toMatchObject([{ row: 2 }]);
  const done = await attempt("CZ1,CAN,HGH,08:00,2021-03-29,2021-10-25,1", "ZZ2,CAN,HGH,09:00,2021-06-07,2021-06-21,1");
  expect(done).toMatchObject({ added: 2, warnings: { 0: { message: expect.stringContaining("ZZ") } } });
  expect(await list(summer)).toMatchObject([
    { status: "HISTORIC", dates: weeks(1, 31).map(monday) },
    { status: "NO_SERIES" },
  ]);
});
