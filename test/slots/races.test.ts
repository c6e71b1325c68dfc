import {
  API_ONLY,
  departure,
  expectSound,
  FIXED,
  killProcesses,
  LATER_ONLY,
  must,
  Season,
  send,
  spawnServer,
  useParties,
} from "#test/support/index.ts";

const parties = useParties();
let urls: string[];

beforeAll(async () => {
  const start = () => spawnServer(API_ONLY, { DATABASE_URL: parties.server.databaseUrl });
  urls = (await Promise.all([start(), start()])).map(({ url }) => url);
});
afterAll(killProcesses);

/** Sends them all at once, to the two processes in turn. */
function race<T>(count: number, attempt: (url: string, index: number) => Promise<T>): Promise<T[]> {
  return Promise.all(Array.from({ length: count }, (_, index) => attempt(urls[index % 2], index)));
}

function tally(values: string[]): Record<string, number> {
  return Object.fromEntries(
    [...new Set(values)].map((value) => [value, values.filter((other) => other === value).length]),
  );
}

test("of fifty requests for the last free slot, over two processes, exactly one is confirmed", async () => {
  const season = await Season.open(parties, { autoConfirm: true });
  await season.declare(2);
  await season.depart("MU1", "08:00");
  await season.allocate();
  const results = await race(50, (url, index) => {
    const name = `${index % 4 < 2 ? "CZ" : "MU"}${100 + index}`;
    const input = { periodId: season.id, movements: [departure(name, "08:00")] };
    return must(season.airline(name).at(url), "submitRequests", { input }, "requests { nodes { status } }");
  });
  expect(tally(results.map(({ requests }) => requests.nodes[0].status))).toEqual({ CONFIRMED: 1, WAITLISTED: 49 });
  expect(await season.inForce()).toMatchObject({ number: 2 });
  await expectSound(season);
});

test("requests that all fit are all confirmed, each on top of the others", async () => {
  const season = await Season.open(parties, { autoConfirm: true });
  await season.depart("MU1", "02:00");
  await season.allocate();
  // More than a version has layers, so that they are folded on the way.
  await race(36, (url, index) => {
    const time = `${String(4 + (index >> 1)).padStart(2, "0")}:${index % 2 ? "30" : "00"}`;
    const input = { periodId: season.id, movements: [departure(`CZ${100 + index}`, time)] };
    return must(parties.cz.at(url), "submitRequests", { input });
  });
  expect(await season.read("requestCounts { status count } publishedVersion { number slots { totalCount } }")).toEqual({
    requestCounts: [{ status: "CONFIRMED", count: 37 }],
    publishedVersion: { number: 37, slots: { totalCount: 37 } },
  });
  await expectSound(season);
});

test("of concurrent edits to one revision, one wins and the others are told", async () => {
  const season = await Season.open(parties);
  const id = await season.depart("CZ1", "08:00");
  const results = await race(10, (url, index) =>
    send(parties.cz.at(url), "amendRequests", {
      amendments: [{ id, expectedRevision: 1, details: { seats: 100 + index } }],
    }),
  );
  expect(tally(results.map(({ code }) => code ?? "saved"))).toEqual({ saved: 1, REVISION_CONFLICT: 9 });
  expect(await season.request(id, "revision seats")).toEqual({
    revision: 2,
    seats: 100 + results.findIndex(({ code }) => !code),
  });
});

test.each([0, 1, 2])(
  "a publication amid edits is refused or carries them, and loses none (%i edits ahead)",
  async (ahead) => {
    const season = await Season.open(parties, { autoConfirm: true });
    const ids = await season.submit("CZ", {
      movements: ["10", "12", "14", "16"].map((hour) => departure(`CZ${hour}`, `${hour}:00`)),
    });
    const id = await season.solve();
    const edits = ids.map((requestId, index) => (url: string) => {
      const amendments = [{ id: requestId, expectedRevision: 1, time: `${11 + 2 * index}:00` }];
      return must(parties.cz.at(url), "amendRequests", { amendments });
    });
    const attempts = edits.toSpliced(ahead, 0, (url) => send(parties.coordinator.at(url), "publishVersion", { id }));
    const published = (await race(attempts.length, (url, index) => attempts[index](url)))[ahead];
    expect([undefined, "INPUTS_CHANGED"]).toContain(published.code);
    if (published.code) await season.allocate();
    expect(await season.statuses(...ids)).toEqual(["11", "13", "15", "17"].map((hour) => `CONFIRMED ${hour}:00`));
    await expectSound(season);
  },
);

test("concurrent publications each happen once, and leave one open offer", async () => {
  const season = await Season.open(parties);
  await season.depart("MU1", "08:00", FIXED);
  const moved = await season.depart("CZ2", "08:00", LATER_ONLY);
  const base = await season.solve();
  const drafts = await race(3, async (url, index) => {
    const input = { versionId: base, edits: [{ requestId: moved, time: `1${index}:00` }] };
    return must(parties.coordinator.at(url), "editSlots", { input }, "id number");
  });
  expect(drafts.map(({ number }) => number).sort()).toEqual([2, 3, 4]);
  const results = await race(6, (url, index) =>
    send(parties.coordinator.at(url), "publishVersion", { id: drafts[index % 3].id }),
  );
  expect(tally(results.map(({ code }) => code ?? "published"))).toEqual({ published: 3, WRONG_STATE: 3 });
  const { offers } = await season.read("offers { nodes { status } }");
  expect(tally(offers.nodes.map(({ status }) => status))).toEqual({ OPEN: 1, SUPERSEDED: 2 });
  await expectSound(season);
});

test("a mutation retried on either process acts once, and answers the same", async () => {
  const season = await Season.open(parties);
  const retried = async (client: typeof parties.cz, name: string, args: object, selection: string) => {
    const results = await race(4, (url) =>
      must(client.at(url), name, { ...args, idempotencyKey: `${name} once` }, selection),
    );
    expect(results).toEqual(Array(4).fill(results[0]));
    return results[0];
  };
  const movements = [departure("CZ1", "08:00", FIXED), departure("CZ2", "08:00", LATER_ONLY)];
  const { requests } = await retried(
    parties.cz,
    "submitRequests",
    { input: { periodId: season.id, movements } },
    "requests { nodes { id } }",
  );
  const requestId = requests.nodes[1].id;
  await retried(parties.coordinator, "publishVersion", { id: await season.solve() }, "id");
  const answers = [await season.reply(requestId, "COUNTER", { counterTime: "09:00", comment: "Or nine." })];
  await retried(parties.cz, "answerOffers", { answers }, "offers { id }");
  await retried(parties.coordinator, "grantRequests", { requests: [await season.ref(requestId)] }, "id");
  await retried(parties.coordinator, "addComment", { requestId, body: "Done." }, "id");

  expect(await season.request(requestId, "status revision comments { totalCount }")).toEqual({
    status: "CONFIRMED",
    revision: 2,
    comments: { totalCount: 2 },
  });
  expect(await season.read("requests { totalCount } versions { totalCount }")).toEqual({
    requests: { totalCount: 2 },
    versions: { totalCount: 2 },
  });
  const reused = { requestId, body: "Something else.", idempotencyKey: "addComment once" };
  expect(await send(parties.coordinator, "addComment", reused)).toMatchObject({
    problems: [{ field: "idempotencyKey" }],
  });
});
