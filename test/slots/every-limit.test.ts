import {
  expectSound,
  FIXED,
  LATER_ONLY,
  MIDWEEK,
  must,
  publishDeclaration,
  Season,
  send,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();

const AT = { airport: "CAN", kind: "TOTAL" };
const TERMINAL = { ...AT, kind: "DEPARTURE", counts: "PASSENGERS", terminals: ["1"], windowMinutes: 30, limit: 400 };
const STAND = { ...AT, counts: "STANDS", windowMinutes: 5, limit: 1 };
const NIGHT = { ...AT, name: "Night", counts: "NOISE", from: "23:00", until: "06:00", per: "WEEK", limit: 10.5 };
const IN_TERMINAL = { seats: 180, terminal: "1" };

async function open(declared: object, autoConfirm = false, traitTables?: object): Promise<Season> {
  const season = await Season.open(parties, { autoConfirm });
  await publishDeclaration(parties.coordinator, season.id, { declared, traitTables });
  return season;
}

/** Returns the arrival's id and the departure's. */
function turn(season: Season, name: string, arrivalTime: string, departureTime: string, details = {}) {
  const [airline, flight] = [name.slice(0, 2), name.slice(2)];
  const flights = { airline, arrivalFlight: flight, departureFlight: `${flight}0` };
  const turnaround = { ...flights, airport: "CAN", arrivalTime, departureTime, dates: WEEK, details };
  return season.submit(name, { turnarounds: [turnaround] });
}

async function freeAt(season: Season, times: string[], more: object): Promise<(number | null)[]> {
  const input = { airport: "CAN", kind: "DEPARTURE", dates: WEEK, ...more };
  const query = `query ($id: ID!, $input: AvailabilityInput!) { period(id: $id) { availability(input: $input) { time free } } }`;
  const { availability } = (await parties.cz.query(query, { id: season.id, input })).period;
  return times.map((time) => availability.find((step) => step.time === time).free);
}

async function worstBreach(season: Season): Promise<object | undefined> {
  return (await season.read("capacityBreach { worstWindow { load limit } }")).capacityBreach?.worstWindow;
}

async function exported(id: string, what: string): Promise<string> {
  const found = await send(parties.cz, "node", { id }, `... on Version { export(what: ${what}) { content } }`);
  return Buffer.from(found.export.content, "base64").toString();
}

test("an airline reads why a terminal, a stand, a quota or a curfew moved it, and nothing of another's flight", async () => {
  const curfew = { ...AT, from: "02:00", until: "03:00", limit: 0 };
  const stands = { ...STAND, aircraftSizes: ["E"] };
  const season = await open({ windows: [TERMINAL, stands], bands: [curfew], quotas: [NIGHT] });
  await season.depart("MU771", "08:00", { ...FIXED, seats: 300, terminal: "1" });
  await turn(season, "MU772", "12:00", "13:00", { ...FIXED, aircraftType: "333" });
  await season.depart("MU773", "23:30", { ...FIXED, noisePoints: 1 }, { ...WEEK, lastDate: "2027-04-10" });
  const ids = [
    await season.depart("CZ1", "08:00", { ...LATER_ONLY, ...IN_TERMINAL }),
    (await turn(season, "CZ2", "12:30", "13:30", { ...LATER_ONLY, aircraftType: "359" }))[0],
    await season.depart("CZ3", "23:10", { noisePoints: 1 }),
    await season.depart("CZ4", "02:50"),
  ];
  const versionId = await season.allocate();
  const selection = "slot { explanation { summary windows { limit } limitWindows { measure { counts } load limit } } }";
  const read = (id: string) => send(parties.cz, "node", { id }, `... on SlotRequest { ${selection} }`);
  const reasons = (await Promise.all(ids.map(read))).map(({ slot }) => slot.explanation);
  expect(reasons.map(({ limitWindows: [{ measure, load, limit }] }) => [measure.counts, load, limit])).toEqual([
    ["PASSENGERS", 300, 400],
    ["STANDS", 1, 1],
    ["NOISE", 6, 10.5],
    ["MOVEMENTS", 0, 0],
  ]);
  expect(reasons.map(({ windows }) => windows.length > 0)).toEqual([false, false, false, true]);
  expect(JSON.stringify(reasons)).not.toMatch(/MU|77\d/);
  expect((await exported(versionId, "SAL")).match(/C[AD]\.\w+/g)!.sort()).toEqual([
    "CA.AA",
    "CD.AA",
    "CD.CF",
    "CD.NA",
    "CD.T030",
  ]);
  const loads = await exported(versionId, "LOADS");
  expect(loads).toContain("departing passengers,2027-04-05,2027-04-05,07:35,30,300,400,480");
  expect(loads).toContain("aircraft,2027-04-11,2027-04-11,12:00,5,1,1,2");
  expect(loads).toContain("noise points,2027-04-05,2027-04-11,23:00,420,6,10.5,13");
});

test("more seats wait for room in the terminal, and get it when another flight shrinks", async () => {
  const season = await open({ windows: [TERMINAL] }, true);
  const [own, other] = [
    await season.depart("CZ1", "08:00", IN_TERMINAL),
    await season.depart("MU1", "08:10", IN_TERMINAL),
  ];
  const asked = { details: { seats: 40, terminal: "1" } };
  expect(await freeAt(season, ["08:00", "12:00"], asked)).toEqual([1, 10]);
  await season.allocate();
  expect(await freeAt(season, ["08:00"], { ignoringRequestId: own, details: { seats: 250 } })).toEqual([0]);

  await season.amend(own, { details: { seats: 250 } });
  const { status, heldTime, instantCheck } = await season.request(own);
  expect({ status, heldTime, blockedBy: instantCheck.blockedBy }).toEqual({
    status: "WAITLISTED",
    heldTime: "08:00",
    blockedBy: [],
  });
  expect(instantCheck.summary).toContain("180 of 400 departing passengers taken and 250 more needed");
  expect(await season.grant(own)).toMatchObject({ code: "RULE_BROKEN" });

  await season.amend(other, { details: { seats: 150 } });
  expect(await season.statuses(own, other)).toEqual(["CONFIRMED 08:00", "CONFIRMED 08:10"]);
  await expectSound(season);
});

test("a louder type needs room at night and none by day, and a solve leaves it its old slot", async () => {
  const noise = Object.entries({ 320: 0.5, 744: 2 }).map(([aircraftType, points]) => ({
    aircraftType,
    arrivalPoints: points,
    departurePoints: points,
  }));
  const season = await open({ quotas: [NIGHT] }, false, { noise });
  const ids = [
    await season.depart("CZ1", "23:30", { aircraftType: "320" }),
    await season.depart("CZ2", "12:00", { aircraftType: "320" }),
  ];
  await season.allocate();
  for (const id of ids) await season.amend(id, { details: { aircraftType: "744" } });
  await season.allocate();
  expect(await season.statuses(...ids)).toEqual(["WAITLISTED 23:30", "CONFIRMED 12:00"]);

  const offers = [await season.ref(ids[0])];
  await must(parties.coordinator, "offerTimes", { offers });
  expect(await season.status(ids[0])).toBe("OFFERED 22:55");
  await expectSound(season);
});

test("a stand is held between the ends of a turnaround, whoever makes, parts or moves it", async () => {
  const season = await open({ windows: [STAND] });
  const [arrival, departure] = await turn(season, "CZ1", "09:00", "09:30");
  const [next] = await turn(season, "MU1", "09:30", "10:00");
  const evening = await season.depart("CZ2", "18:00");
  const [morning] = await season.submit("CZ", {
    movements: [{ airline: "CZ", flight: "3", ...AT, kind: "ARRIVAL", time: "06:00", dates: WEEK }],
  });
  const staying = (groundMinutes: number) => freeAt(season, ["08:30", "09:00"], { kind: "ARRIVAL", groundMinutes });
  expect([await staying(30), await staying(35)]).toEqual([
    [1, 0],
    [0, 0],
  ]);
  const versionId = await season.allocate();

  const edits = [{ requestId: departure, time: "09:35" }];
  const edited = await send(parties.coordinator, "editSlots", { input: { versionId, edits } });
  expect(edited.message).toContain("The stand limit at CAN counts 2 aircraft at 09:30");

  await must(parties.cz, "linkRequests", { links: [{ fromId: morning, toId: evening, minMinutes: 30 }] });
  expect(await season.statuses(arrival, next, morning)).toEqual([
    "CONFIRMED 09:00",
    "CONFIRMED 09:30",
    "WAITLISTED 06:00",
  ]);
  await expectSound(season);
});

test("an airline's own quota shows to it alone, and a cut in a terminal is reported as a breach", async () => {
  const quotas = [{ ...NIGHT, counts: "MOVEMENTS", limit: 9, airlines: ["MU"] }];
  const season = await open({ windows: [TERMINAL], quotas });
  await season.depart("MU1", "23:30", IN_TERMINAL);
  await season.allocate();
  const report = `limitReport(airport: "CAN", version: 1) { quotas { sums { allocated limit } } }`;
  expect((await season.read(report, parties.mu)).limitReport.quotas).toEqual([{ sums: [{ allocated: 7, limit: 9 }] }]);
  expect((await season.read(report, parties.cz)).limitReport.quotas).toEqual([]);
  await expect(freeAt(season, ["23:30"], { airline: "MU" })).rejects.toThrow("one of your own airlines");

  await publishDeclaration(parties.coordinator, season.id, {
    declared: { windows: [{ ...TERMINAL, limit: 170 }], quotas },
  });
  const { capacityBreach } = await season.read(
    "capacityBreach { slotCount worstWindow { load limit measure { unit } } }",
  );
  expect(capacityBreach).toEqual({
    slotCount: 1,
    worstWindow: { load: 180, limit: 170, measure: { unit: "departing passengers" } },
  });
});

test("a historic that raises a limit for others may be withdrawn, but not moved from under them", async () => {
  const season = await open({ windows: [{ ...TERMINAL, enforce: "NEW_ONLY", limit: 100 }] });
  const historic = await season.depart("CZ1", "08:00", IN_TERMINAL);
  await must(parties.coordinator, "reviewRequests", {
    reviews: [{ ...(await season.ref(historic)), priorityClass: "HISTORIC" }],
  });
  const rejecting = await season.editSlot(await season.allocate(), historic, { reject: true });
  await season.publish(rejecting);
  const newcomer = await season.depart("MU1", "08:00", IN_TERMINAL);
  expect(await season.grant(newcomer)).toMatchObject({ inForce: true });

  await season.amend(historic, { time: "12:00" });
  await season.allocate();
  expect(await season.statuses(historic, newcomer)).toEqual(["WAITLISTED", "CONFIRMED 08:00"]);
  const draft = await season.solve();
  expect(await season.withdraw(historic)).toMatchObject({ count: 1 });
  expect(await season.status(newcomer)).toBe("CONFIRMED 08:00");
  expect(await worstBreach(season)).toEqual({ load: 180, limit: 100 });
  expect(await season.publish(draft)).toMatchObject({ code: "INPUTS_CHANGED" });
  await season.withdraw(newcomer);
  expect(await worstBreach(season)).toBeUndefined();
  await expectSound(season);
});

test.each([
  ["withdrawn", (season: Season, id: string) => season.withdraw(id)],
  ["cut to fewer dates", (season: Season, id: string) => season.amend(id, { dates: MIDWEEK })],
])(
  "a departure may be %s though its arrival then has no stand, and a replan clears the breach",
  async (_, handBack) => {
    const season = await open({ windows: [STAND] }, true);
    const [arrival, departure] = await turn(season, "CZ1", "09:00", "09:30");
    const [next] = await turn(season, "MU1", "09:30", "10:00", FIXED);
    await season.allocate();

    expect(await handBack(season, departure)).toMatchObject({ count: 1 });
    expect(await season.statuses(arrival, next)).toEqual(["CONFIRMED 09:00", "CONFIRMED 09:30"]);
    expect(await worstBreach(season)).toEqual({ load: 2, limit: 1 });
    expect((await season.inbox(parties.coordinator, "REQUESTS_CHANGED")).join()).toContain("need a replan");
    const excess = await expectSound(season, Infinity);

    const [[crowding], [clear]] = [
      await turn(season, "MU2", "09:35", "09:55"),
      await turn(season, "MU3", "15:00", "15:30"),
    ];
    expect(await season.statuses(crowding, clear)).toEqual(["WAITLISTED", "CONFIRMED 15:00"]);
    await season.split(arrival, "2027-04-08");
    const { id: versionId } = await season.inForce();
    const edits = [{ requestId: clear, time: "09:00" }];
    expect(await send(parties.coordinator, "editSlots", { input: { versionId, edits } })).toMatchObject({
      code: "RULE_BROKEN",
    });
    const stillOver = await season.editSlot(versionId, clear, { time: "14:55" });
    expect(await season.publish(stillOver)).toMatchObject({ code: "RULE_BROKEN" });
    expect(await expectSound(season, excess)).toBe(excess);

    await season.allocate({ moveCost: 2 });
    expect([await season.status(arrival), await season.status(next)]).toEqual(["OFFERED 08:30", "CONFIRMED 09:30"]);
    expect(await worstBreach(season)).toBeUndefined();
    await expectSound(season);
  },
);

test("seats that change between a solve and its publication count under a later limit, and show in a comparison", async () => {
  const season = await Season.open(parties);
  const id = await season.depart("CZ1", "08:00", IN_TERMINAL);
  const solved = await season.solve();
  await season.amend(id, { details: { seats: 450, maxLaterMinutes: null } });
  expect(await season.publish(solved)).toMatchObject({ number: 2, inForce: true });
  await publishDeclaration(parties.coordinator, season.id, { declared: { windows: [TERMINAL] } });
  expect(await worstBreach(season)).toEqual({ load: 450, limit: 400 });

  await season.amend(id, { details: { seats: 300, maxLaterMinutes: 30 } });
  const changes = `... on Version { changesFrom(versionId: "${solved}") { nodes { requestChange } } }`;
  const { changesFrom } = await send(parties.cz, "node", { id: await season.allocate() }, changes);
  expect(changesFrom.nodes).toEqual([{ requestChange: "seats 180 → 300" }]);
});

test("the coordinator draws any limit against the requests, and an airline only a published one", async () => {
  const season = await open({ windows: [TERMINAL] });
  await season.depart("MU1", "00:10", { aircraftType: "320", ...IN_TERMINAL });
  const loadFor = async (viewer: typeof parties.cz, limit: object) => {
    const query = `query ($id: ID!, $limit: DeclaredWindowsInput!) { period(id: $id) { requestedLoad(limit: $limit, date: "${WEEK.firstDate}") } }`;
    return (await viewer.query(query, { id: season.id, limit })).period.requestedLoad?.slice(1, 4);
  };
  const stands = { ...STAND, aircraftSizes: ["C"] };
  expect(await loadFor(parties.coordinator, stands)).toEqual([1, 0, 0]);
  expect(await loadFor(parties.cz, TERMINAL)).toEqual([180, 180, 0]);
  expect(await loadFor(parties.cz, { ...AT, windowMinutes: 5, limit: 9 })).toEqual([0, 1, 0]);
  expect(await loadFor(parties.cz, { ...TERMINAL, airlines: ["MU"] })).toBeUndefined();
});
