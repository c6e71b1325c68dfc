import {
  type Client,
  expectSound,
  fieldsAtFault,
  FIXED,
  must,
  Season,
  send,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();

const GROUND = "{ requestedMinutes heldMinutes changeMinutes ifGrantedMinutes }";
const PREVIEW = `warnings { message } preview {
  requests { request { flight time heldTime } follows time heldTime status }
  turnarounds { before ${GROUND} after ${GROUND} } }`;

/** CZ1 arrives at 07:00, and leaves as CZ2 at 07:35. */
const ASK = {
  form: (season: Season) => {
    const flights = { airline: "CZ", airport: "CAN", arrivalFlight: "1", departureFlight: "2", dates: WEEK };
    return season.submit("CZ", { turnarounds: [{ ...flights, arrivalTime: "07:00", departureTime: "07:35" }] });
  },
  async SCR(season: Season) {
    const line = "NCZ001 CZ002 05APR11APR 1234567 180320 PEK0700 0735PEK JJ";
    await must(parties.cz, "submitScr", { periodId: season.id, text: `SCR\nS27\n15JAN\nCAN\n${line}` });
    const { requests } = await season.read("requests(sort: TIME) { nodes { id } }");
    return requests.nodes.map(({ id }) => id) as string[];
  },
};

async function offered(made: keyof typeof ASK, arrivalTime = "08:00", options = {}) {
  const season = await Season.open(parties, options);
  const [arrival, departure] = await ASK[made](season);
  const edits = [
    { requestId: arrival, time: arrivalTime },
    { requestId: departure, time: "11:30" },
  ];
  const { id } = await must(
    parties.coordinator,
    "editSlots",
    { input: { versionId: await season.solve(), edits } },
    "id",
  );
  await must(parties.coordinator, "publishVersion", { id });
  return { season, arrival, departure };
}

async function groundTime(season: Season, id: string) {
  return (await season.request(id, `groundTime ${GROUND}`)).groundTime;
}

async function counter(season: Season, id: string, times: Record<string, string>, dryRun = false) {
  const answers = [await season.reply(id, "COUNTER", times)];
  return send(parties.cz, "answerOffers", { answers, dryRun }, PREVIEW);
}

/** `1 07:00/08:00 → 10:00/08:00 COUNTERED`: the flight, with its requested and held times before and after. */
function moves({ preview }): string[] {
  return preview.requests.map(
    ({ request, follows, time, heldTime, status }) =>
      `${request.flight} ${request.time}/${request.heldTime} → ${time}/${heldTime} ${status}${follows ? " follows" : ""}`,
  );
}

describe.each(["form", "SCR"] as const)("a turnaround made by %s", (made) => {
  test("is one offer with its ground time, though each leg needs its own acceptance", async () => {
    const { season, arrival, departure } = await offered(made);
    const grown = { requestedMinutes: 35, heldMinutes: 210, changeMinutes: 175, ifGrantedMinutes: null };
    expect([await groundTime(season, arrival), await groundTime(season, departure)]).toEqual([grown, grown]);
    const rows = async (viewer: Client = parties.cz) => {
      const selection = "totalCount nodes { time pairedOffer { time } request { otherLeg { id } } }";
      return (await season.read(`offers(filter: { onePerTurnaround: true }, first: 1) { ${selection} }`, viewer))
        .offers;
    };
    expect(await rows()).toEqual({
      totalCount: 1,
      nodes: [{ time: "08:00", pairedOffer: { time: "11:30" }, request: { otherLeg: { id: departure } } }],
    });
    expect((await rows(parties.mu)).totalCount).toBe(0);

    await season.answer(arrival, "ACCEPT");
    expect(await season.statuses(arrival, departure)).toEqual(["ACCEPTED 08:00", "OFFERED 11:30"]);
    expect(await rows()).toMatchObject({ totalCount: 2, nodes: [{ pairedOffer: null }] });
    await season.answer(departure, "ACCEPT");
    expect((await rows()).totalCount).toBe(1);
  });

  test("measures a counter on the arrival against the offered departure, which keeps its slot", async () => {
    const { season, arrival, departure } = await offered(made);
    expect(await counter(season, arrival, { counterTime: "11:45" })).toMatchObject({
      problems: [{ field: "answers.0.counterTime", message: expect.stringMatching(/holds 11:30.*15 minutes before/) }],
    });
    const tight = await counter(season, arrival, { counterTime: "11:15" }, true);
    expect(tight.warnings).toEqual([{ message: expect.stringContaining("15 minutes, is below the minimum") }]);

    const tried = await counter(season, arrival, { counterTime: "10:45" }, true);
    expect(moves(tried)).toEqual(["1 07:00/08:00 → 10:45/08:00 COUNTERED"]);
    expect(tried.preview.turnarounds).toMatchObject([{ after: { heldMinutes: 210, ifGrantedMinutes: 45 } }]);
    expect(await season.status(arrival)).toBe("OFFERED 08:00");

    expect(await counter(season, arrival, { counterTime: "10:45" })).toEqual({ warnings: [], preview: null });
    await season.grant(arrival);
    expect(await season.statuses(arrival, departure)).toEqual(["CONFIRMED 10:45", "OFFERED 11:30"]);
    expect(await groundTime(season, arrival)).toMatchObject({ requestedMinutes: 35, heldMinutes: 45 });
    await expectSound(season);

    await season.answer(departure, "ACCEPT");
    await season.allocate();
    expect(await season.statuses(arrival, departure)).toEqual(["CONFIRMED 10:45", "ACCEPTED 11:30"]);
  });

  test("is countered as a pair, also where one leg has no offer, and holds its slots until both fit", async () => {
    const { season, arrival, departure } = await offered(made, "07:00", { autoConfirm: true });
    const blocker = await season.depart("MU9", "09:35", FIXED);
    await counter(season, departure, { counterTime: "09:35", otherLegTime: "09:00" });
    expect(await season.statuses(arrival, departure)).toEqual(["COUNTERED 07:00", "COUNTERED 11:30"]);
    expect(await groundTime(season, arrival)).toMatchObject({ heldMinutes: 270, ifGrantedMinutes: 35 });
    await season.withdraw(blocker);
    await season.grant(departure);
    expect(await season.statuses(arrival, departure)).toEqual(["CONFIRMED 09:00", "CONFIRMED 09:35"]);
    await expectSound(season);
  });
});

test("a counter may keep the offered departure, and bring the arrival up to it", async () => {
  const { season, arrival, departure } = await offered("form", "07:00", { autoConfirm: true });
  const refused = async (otherLegTime: string) =>
    fieldsAtFault(await counter(season, departure, { counterTime: "11:30", otherLegTime }));
  expect([await refused("07:00"), await refused("12:00")]).toEqual([["answers.0.otherLegTime"], [expect.any(String)]]);
  await counter(season, departure, { counterTime: "11:30", otherLegTime: "10:55" });
  expect(await season.statuses(arrival, departure)).toEqual(["CONFIRMED 10:55", "CONFIRMED 11:30"]);
});

test("a decline, an amendment and a withdrawal each show what follows, and save nothing", async () => {
  const season = await Season.open(parties);
  await season.depart("MU1", "08:00", FIXED);
  const [departure] = await season.fly("CZ2", "08:00", "09:00", { maxEarlierMinutes: 0 });
  const [arrival] = await season.submit("CZ", {
    movements: [{ airline: "CZ", flight: "1", airport: "CAN", kind: "ARRIVAL", time: "07:00", dates: WEEK }],
  });
  await must(parties.cz, "linkRequests", { links: [{ fromId: arrival, toId: departure, minMinutes: 45 }] });
  await season.allocate();
  const dryRun = (name: string, args: object) => must(parties.cz, name, { ...args, dryRun: true }, PREVIEW);

  expect(moves(await dryRun("answerOffers", { answers: [await season.reply(departure, "DECLINE")] }))).toEqual([
    "2 08:00/08:15 → 08:00/null DECLINED",
    "2 09:00/09:15 → 09:00/null DECLINED follows",
    "1 07:00/07:00 → 07:00/null DECLINED follows",
  ]);
  const amended = await dryRun("amendRequests", { amendments: [{ ...(await season.ref(departure)), time: "12:00" }] });
  expect(moves(amended)).toEqual([
    "2 08:00/08:15 → 12:00/08:15 WAITLISTED",
    "2 09:00/09:15 → 13:00/09:15 WAITLISTED follows",
  ]);
  expect(amended.preview.turnarounds).toMatchObject([
    { before: { heldMinutes: 75 }, after: { ifGrantedMinutes: 300 } },
  ]);
  const withdrawn = await dryRun("withdrawRequests", { requests: [await season.ref(departure)] });
  expect(moves(withdrawn)).toEqual([
    "2 08:00/08:15 → 08:00/null WITHDRAWN",
    "2 09:00/09:15 → 09:00/null WITHDRAWN follows",
  ]);
  expect(withdrawn.preview.turnarounds).toMatchObject([{ after: null }]);
  expect(await season.statuses(arrival, departure)).toEqual(["CONFIRMED 07:00", "OFFERED 08:15"]);
  expect(await season.inForce()).toMatchObject({ number: 1 });
});

test("series that fork make no pair", async () => {
  const { season, arrival, departure } = await offered("form");
  const other = await season.depart("CZ3", "14:00");
  await must(parties.cz, "linkRequests", { links: [{ fromId: arrival, toId: other, minMinutes: 30 }] });
  expect(await season.request(departure, "otherLeg { id } offer { pairedOffer { id } }")).toEqual({
    otherLeg: null,
    offer: { pairedOffer: null },
  });
  const refusal = await counter(season, departure, { counterTime: "12:00", otherLegTime: "11:00" });
  expect(fieldsAtFault(refusal)).toEqual(["answers.0.otherLegTime"]);
});
