import { createPeriod, fieldsAtFault, readPeriod, send, useParties, WEEK } from "#test/support/index.ts";

const REQUEST = `id revision reference flight airport kind time firstDate lastDate days dateCount status late seats
  priorityClass priorityConfirmed historicTime rejectionCost
  links { kind dayOffset minMinutes maxMinutes from { reference } to { reference } }`;
const CHANGED = `dryRun count warnings { field message } requests { nodes { ${REQUEST} } }`;
const FLIGHT = {
  airline: "CZ",
  flight: "101",
  origin: "CAN",
  destination: "SZX",
  departureTime: "08:00",
  arrivalTime: "09:00",
  dates: WEEK,
};
const MOVEMENT = { airline: "CZ", flight: "7", airport: "CAN", kind: "ARRIVAL", time: "10:00", dates: WEEK };
const TURNAROUND = {
  airline: "CZ",
  airport: "CAN",
  arrivalFlight: "1",
  departureFlight: "2",
  arrivalTime: "10:00",
  departureTime: "11:00",
  dates: WEEK,
};

const parties = useParties();
let periodId: string;

beforeEach(async () => void (periodId = await createPeriod(parties.coordinator)));

const submit = (forms: object, client = parties.cz, more = {}) =>
  send(client, "submitRequests", { input: { periodId, ...forms }, ...more }, CHANGED);
const submitted = async (forms: object) => (await submit(forms)).requests.nodes;
const ref = ({ id, revision }) => ({ id, expectedRevision: revision });
const amend = (request, changes: object) =>
  send(parties.cz, "amendRequests", { amendments: [{ ...ref(request), ...changes }] }, CHANGED);
const stored = async (args = "first: 50") =>
  (await readPeriod(parties.coordinator, periodId, `requests(${args}) { nodes { ${REQUEST} } }`)).requests.nodes;

describe("submitting", () => {
  test("a flight makes both ends and their link, and the arrival may be on the next day", async () => {
    const dates = { firstDate: "2027-04-05", lastDate: "2027-04-09", days: "135" };
    const ends = await submitted({
      flights: [{ ...FLIGHT, airline: "cz", flight: "0101", departureTime: "23:30", arrivalTime: "00:40", dates }],
    });
    expect(ends).toMatchObject([
      { reference: "CZ-1", flight: "101", airport: "CAN", kind: "DEPARTURE", status: "PENDING", days: "135" },
      { reference: "CZ-2", airport: "SZX", kind: "ARRIVAL", firstDate: "2027-04-06", days: "246", dateCount: 3 },
    ]);
    expect(ends[0].links).toMatchObject([{ kind: "FLIGHT", dayOffset: 1, minMinutes: 70, maxMinutes: 70 }]);
  });

  test("a flight to an airport that is not coordinated makes one request", async () => {
    expect(await submitted({ flights: [{ ...FLIGHT, destination: "PEK" }] })).toMatchObject([
      { airport: "CAN", links: [] },
    ]);
    const refusal = await submit({ flights: [{ ...FLIGHT, origin: "LIS", destination: "PEK" }] });
    expect(fieldsAtFault(refusal)).toEqual(["flights.0.origin", "flights.0.destination"]);
  });

  test("every fault is named at its field, and nothing is saved", async () => {
    const refusal = await submit({
      flights: [FLIGHT, { ...FLIGHT, flight: "102", departureTime: "08:03" }],
      turnarounds: [{ ...TURNAROUND, minMinutes: 90 }],
      movements: [{ ...MOVEMENT, dates: { ...WEEK, lastDate: "2027-04-12" } }],
    });
    expect(refusal.__typename).toBe("InvalidInput");
    expect(fieldsAtFault(refusal)).toEqual([
      "flights.1.departureTime",
      "movements.0.dates.lastDate",
      "turnarounds.0.minMinutes",
    ]);
    expect(refusal.problems[0].suggestions).toEqual(["08:00", "08:05"]);
    expect(await stored()).toEqual([]);
  });

  test("the same request twice is refused, but the same flight number at another time is a warning", async () => {
    await submit({ movements: [MOVEMENT] });
    expect(fieldsAtFault(await submit({ movements: [MOVEMENT] }))).toEqual(["movements.0.flight"]);
    expect(await submit({ movements: [{ ...MOVEMENT, time: "15:00" }] })).toMatchObject({
      count: 1,
      warnings: [{ field: "movements.0.flight" }],
    });
  });

  test("of ten colleagues who submit one request at once, one succeeds", async () => {
    const answers = await Promise.all(Array.from({ length: 10 }, () => submit({ movements: [MOVEMENT] })));
    expect(answers.filter(({ count }) => count === 1)).toHaveLength(1);
    expect(await stored()).toHaveLength(1);
  });

  test("a dry run counts and saves nothing", async () => {
    expect(await submit({ flights: [FLIGHT], dryRun: true })).toMatchObject({
      dryRun: true,
      count: 2,
      requests: { nodes: [] },
    });
    expect(await stored()).toEqual([]);
  });

  test("a retry gives the first answer, and its key cannot serve another change", async () => {
    const key = { idempotencyKey: "first try" };
    const [first, retry] = await Promise.all([1, 2].map(() => submit({ flights: [FLIGHT] }, parties.cz, key)));
    expect(retry).toEqual(first);
    expect(await stored()).toHaveLength(2);
    expect(fieldsAtFault(await submit({ movements: [MOVEMENT] }, parties.cz, key))).toEqual(["idempotencyKey"]);
  });

  test("after the deadline a request is late, and in a closed period it is refused", async () => {
    periodId = await createPeriod(parties.coordinator, { submissionDeadline: "2020-01-01T00:00:00Z" });
    expect(await submitted({ movements: [MOVEMENT] })).toMatchObject([{ late: true }]);
    await send(parties.coordinator, "updatePeriod", { input: { id: periodId, expectedRevision: 1, closed: true } });
    expect(await submit({ flights: [FLIGHT] })).toMatchObject({ code: "WRONG_STATE" });
  });

  test("an airline submits only under its own designators, and the coordinator under any that exists", async () => {
    expect(await submit({ movements: [{ ...MOVEMENT, airline: "HU" }] })).toMatchObject({ code: "FORBIDDEN" });
    expect(await submit({ movements: [MOVEMENT] }, parties.coordinator)).toMatchObject({ count: 1 });
    expect(fieldsAtFault(await submit({ movements: [{ ...MOVEMENT, airline: "HU" }] }, parties.coordinator))).toEqual([
      "movements.0.airline",
    ]);
  });

  test("text that PostgreSQL cannot store is refused at its field", async () => {
    expect(fieldsAtFault(await submit({ movements: [{ ...MOVEMENT, otherAirport: "A\0B" }] }))).toEqual([
      "movements.0.otherAirport",
    ]);
  });
});

describe("amending", () => {
  test("the other end of a flight follows, also across midnight", async () => {
    const dates = { firstDate: "2027-04-05", lastDate: "2027-04-09", days: "135" };
    const [departure] = await submitted({
      flights: [{ ...FLIGHT, departureTime: "22:00", arrivalTime: "23:00", dates }],
    });
    await amend(departure, { time: "23:30", details: { seats: 180 } });
    expect(await stored()).toMatchObject([
      { time: "23:30", days: "135", revision: 2, links: [{ dayOffset: 1, minMinutes: 60, maxMinutes: 60 }] },
      { time: "00:30", days: "246", firstDate: "2027-04-06", seats: 180, revision: 2 },
    ]);
  });

  test("amending both ends changes the flight's duration", async () => {
    const [departure, arrival] = await submitted({ flights: [FLIGHT] });
    const amendments = [
      { ...ref(departure), time: "08:10" },
      { ...ref(arrival), time: "09:30" },
    ];
    await send(parties.cz, "amendRequests", { amendments }, CHANGED);
    expect((await stored())[0].links).toMatchObject([{ dayOffset: 0, minMinutes: 80, maxMinutes: 80 }]);
  });

  test("new dates go to both ends", async () => {
    const [, arrival] = await submitted({ flights: [FLIGHT] });
    await amend(arrival, { dates: { ...WEEK, days: "67" } });
    expect((await stored()).map(({ days }) => days)).toEqual(["67", "67"]);
  });

  test("a stale revision is refused with the current one", async () => {
    const [request] = await submitted({ movements: [MOVEMENT] });
    await amend(request, { time: "10:05" });
    expect(await amend(request, { time: "10:10" })).toMatchObject({ code: "REVISION_CONFLICT", currentRevision: 2 });
  });

  test("a time that makes a turnaround impossible is refused", async () => {
    const [arrival] = await submitted({ turnarounds: [TURNAROUND] });
    expect(fieldsAtFault(await amend(arrival, { time: "12:00" }))).toEqual(["amendments.0.time"]);
  });

  test("null clears what is optional, and no change makes no revision", async () => {
    const [request] = await submitted({ movements: [{ ...MOVEMENT, details: { seats: 100 } }] });
    expect(await amend(request, { time: "10:00" })).toMatchObject({ count: 0 });
    expect((await amend(request, { details: { seats: null } })).requests.nodes).toMatchObject([
      { seats: null, revision: 2 },
    ]);
  });
});

describe("priority", () => {
  const review = async (request, ruling: object) =>
    (await send(parties.coordinator, "reviewRequests", { reviews: [{ ...ref(request), ...ruling }] }, CHANGED)).requests
      .nodes[0];

  test("a class counts once the coordinator confirms it, and a historic that moves is a changed historic", async () => {
    const [claimed] = await submitted({ movements: [{ ...MOVEMENT, details: { priorityClass: "HISTORIC" } }] });
    expect(await stored("filter: { awaitingReview: true }")).toMatchObject([{ priorityConfirmed: false }]);
    const confirmed = await review(claimed, { priorityClass: "HISTORIC", rejectionCost: 99 });
    expect(confirmed).toMatchObject({ priorityConfirmed: true, rejectionCost: 99 });
    expect((await amend(confirmed, { time: "10:30" })).requests.nodes).toMatchObject([
      { priorityClass: "CHANGED_HISTORIC", historicTime: "10:00", priorityConfirmed: true, rejectionCost: null },
    ]);
    expect(await stored()).toMatchObject([{ rejectionCost: 99 }]);
  });

  test.each([
    ["another class", { details: { priorityClass: "HISTORIC" } }],
    ["more dates", { dates: WEEK }],
  ])("claiming %s ends the confirmation", async (_what, changes) => {
    const [request] = await submitted({ movements: [{ ...MOVEMENT, dates: { ...WEEK, days: "1" } }] });
    const confirmed = await review(request, { priorityClass: "NEW_ENTRANT" });
    expect((await amend(confirmed, changes)).requests.nodes).toMatchObject([{ priorityConfirmed: false }]);
  });
});

describe("splitting, linking and withdrawing", () => {
  const split = (request, fromDate: string) =>
    send(parties.cz, "splitRequests", { requests: [ref(request)], fromDate }, CHANGED);

  test("a split cuts both ends of a flight, and links each half", async () => {
    const [departure] = await submitted({ flights: [FLIGHT] });
    expect(fieldsAtFault(await split(departure, "2027-04-05"))).toEqual(["fromDate"]);
    await split(departure, "2027-04-08");
    const parts = await stored();
    expect(parts.map(({ kind, dateCount }) => `${kind} ${dateCount}`)).toEqual([
      "DEPARTURE 3",
      "ARRIVAL 3",
      "DEPARTURE 4",
      "ARRIVAL 4",
    ]);
    expect(parts.map(({ links }) => links.map(({ from, to }) => `${from.reference}>${to.reference}`).join())).toEqual([
      "CZ-1>CZ-2",
      "CZ-1>CZ-2",
      "CZ-3>CZ-4",
      "CZ-3>CZ-4",
    ]);
  });

  test("a fortnightly series keeps its dates when it is cut inside a flying week", async () => {
    const dates = { firstDate: "2027-04-05", lastDate: "2027-05-09" };
    periodId = await createPeriod(parties.coordinator, dates);
    const [request] = await submitted({ movements: [{ ...MOVEMENT, dates: { ...dates, days: "15", everyWeeks: 2 } }] });
    await split(request, "2027-04-08");
    expect((await stored()).map((part) => `${part.firstDate} ${part.dateCount}`)).toEqual([
      "2027-04-05 1",
      "2027-04-09 1",
      "2027-04-19 4",
    ]);
  });

  test("withdrawing takes the other end of a flight, but not of a turnaround", async () => {
    const [, arrival, inbound] = await submitted({ flights: [FLIGHT], turnarounds: [TURNAROUND] });
    expect(
      await send(parties.cz, "withdrawRequests", { requests: [arrival, inbound].map(ref) }, CHANGED),
    ).toMatchObject({
      count: 3,
    });
    expect(await stored()).toMatchObject([{ flight: "2", links: [] }]);
    expect(await submit({ flights: [FLIGHT] })).toMatchObject({ count: 2 });
  });

  test("requests are linked and unlinked, and an impossible link is refused", async () => {
    const [departure, arrival, onward] = await submitted({
      flights: [FLIGHT],
      movements: [{ ...MOVEMENT, airport: "SZX", kind: "DEPARTURE" }],
    });
    const link = (fromId: string) =>
      send(parties.cz, "linkRequests", { links: [{ fromId, toId: onward.id, minMinutes: 45 }] }, CHANGED);
    expect(fieldsAtFault(await link(departure.id))).toEqual(["links.0.toId"]);
    await link(arrival.id);
    expect((await stored())[2].links).toMatchObject([{ kind: "TURNAROUND", minMinutes: 45, maxMinutes: null }]);
    await send(parties.cz, "unlinkRequests", { fromId: arrival.id, toId: onward.id });
    expect((await stored())[2].links).toEqual([]);
  });
});

test("the list filters, sorts and pages", async () => {
  await submit({
    movements: ["12:00", "08:00", "10:00"].map((time, index) => ({ ...MOVEMENT, time, flight: `3${index}` })),
  });
  const times = async (args: string) => (await stored(args)).map(({ time }) => time);
  expect(await times("sort: TIME, direction: DESC, skip: 1")).toEqual(["10:00", "08:00"]);
  expect(await times(`filter: { search: "cz 31" }`)).toEqual(["08:00"]);
  expect(await times(`filter: { search: "%" }`)).toEqual([]);
  const { requests } = await readPeriod(
    parties.cz,
    periodId,
    "requests(first: 2) { totalCount pageInfo { hasNextPage endCursor } }",
  );
  expect(requests).toMatchObject({ totalCount: 3, pageInfo: { hasNextPage: true } });
  expect(await times(`after: "${requests.pageInfo.endCursor}"`)).toEqual(["10:00"]);
  await expect(stored("first: 1001")).rejects.toThrow("LIMIT_EXCEEDED");
});

test("flights sort by their number", async () => {
  await submit({ movements: ["10", "9A", "9", "101"].map((flight) => ({ ...MOVEMENT, flight })) });
  expect((await stored("sort: FLIGHT")).map(({ flight }) => flight)).toEqual(["9", "9A", "10", "101"]);
});
