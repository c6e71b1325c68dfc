import {
  type Client,
  FIXED,
  inWords,
  openPeak,
  readVersion,
  send,
  SLOT,
  slotsOf,
  useParties,
} from "#test/support/index.ts";

const parties = useParties();
let peak: Awaited<ReturnType<typeof openPeak>>;
let airport: Client;
let rejected: string;
/** Version 1 is a draft, 2 and 3 were published in turn, and 4 is a draft again. */
const ids: Record<number, string> = {};

beforeAll(async () => {
  peak = await openPeak(parties);
  const { season, noon, departure } = peak;
  airport = await parties.server.people.airport(["CAN"]);
  rejected = await season.depart("CZ10", "08:00", FIXED, {
    firstDate: "2027-04-05",
    lastDate: "2027-04-06",
    days: "12",
  });
  ids[1] = await season.solve();
  await season.publish((ids[2] = await season.editSlot(ids[1], noon, { time: "11:00", pinned: true })));
  await season.publish((ids[3] = await season.editSlot(ids[2], departure, { time: "08:30" })));
  ids[4] = await season.editSlot(ids[3], noon, { time: "19:00" });
});

async function changes(viewer: Client, from: number, to: number, filter = "{}") {
  const selection = `changesFrom(versionId: "${ids[from]}", filter: ${filter}) { nodes { before { ${SLOT} } after { ${SLOT} } } }`;
  const { nodes } = (await readVersion(viewer, ids[to], selection)).changesFrom;
  return nodes.map(({ before, after }: Record<string, null>) => `${inWords(before)} > ${inWords(after)}`);
}

describe("slots", () => {
  const flights = async (listing: string) =>
    (await slotsOf(parties.coordinator, ids[2], listing)).map((slot) => slot.split(" ", 2).join("@")).join(" ");

  test.each([
    ['filter: { airlines: ["MU"] }', "MU2@CAN MU2@SZX"],
    ['filter: { airports: ["CAN"], moved: true }', "MU2@CAN CZ3@CAN"],
    ["filter: { moved: false }", "CZ1@CAN"],
    ["filter: { kind: ARRIVAL }", "MU2@SZX"],
    ["filter: { status: REJECTED }", "CZ10@CAN"],
    ["filter: { pinned: true }", "CZ3@CAN"],
    ['filter: { search: "cz 003" }', "CZ3@CAN"],
    ['filter: { search: "szx" }', "MU2@CAN"],
    ["sort: FLIGHT", "CZ1@CAN CZ3@CAN CZ10@CAN MU2@CAN MU2@SZX"],
    ["sort: TIME", "CZ1@CAN MU2@CAN MU2@SZX CZ3@CAN CZ10@CAN"],
    ["sort: REQUESTED_TIME, skip: 2, first: 2", "CZ10@CAN MU2@SZX"],
    ["sort: SHIFT, direction: DESC, first: 2", "CZ10@CAN CZ3@CAN"],
    ["sort: AIRPORT, direction: DESC, first: 1", "MU2@SZX"],
  ])("%s", async (listing, expected) => expect(await flights(listing)).toBe(expected));

  test("say why they do not have their time", async () => {
    const explanation = async (id: string) => {
      const fields =
        "kind summary blockedDateCount windows { airport date start load limit } linkedRequest { id } nearestEarlier nearestLater";
      return (await readVersion(parties.coordinator, ids[2], `slot(requestId: "${id}") { explanation { ${fields} } }`))
        .slot.explanation;
    };
    expect(await explanation(peak.fixed)).toBeNull();
    const blocked = await explanation(peak.departure);
    expect(blocked).toMatchObject({
      kind: "CAPACITY",
      blockedDateCount: 7,
      nearestEarlier: null,
      nearestLater: "08:15",
    });
    expect(blocked.windows[0]).toEqual({ airport: "CAN", date: "2027-04-05", start: "07:50", load: 1, limit: 1 });
    expect(await explanation(peak.arrival)).toMatchObject({ kind: "LINK", linkedRequest: { id: peak.departure } });
    expect(await explanation(rejected)).toMatchObject({ kind: "CAPACITY", blockedDateCount: 2 });
    expect(await explanation(peak.noon)).toMatchObject({ kind: "RULE", summary: expect.stringMatching("pinned") });
  });
});

describe("history", () => {
  test("lists versions, newest first", async () => {
    const numbers = async (filter: string) =>
      (await peak.season.read(`versions(${filter}) { nodes { number } }`)).versions.nodes.map(Object.values).flat();
    expect(await numbers("first: 9")).toEqual([4, 3, 2, 1]);
    expect(await numbers("published: true")).toEqual([3, 2]);
    expect(await numbers("published: false, origins: [MANUAL_EDIT]")).toEqual([4]);
  });

  test("gives the difference between any two", async () => {
    expect(await changes(parties.coordinator, 4, 1)).toEqual([
      "MU2 CAN 08:30 > MU2 CAN 08:15",
      "MU2 SZX 09:30 > MU2 SZX 09:15",
      "CZ3 CAN 19:00 pinned > CZ3 CAN 12:00",
    ]);
    expect(await changes(parties.coordinator, 1, 4, "{ pinned: true }")).toHaveLength(1);
    expect(await changes(parties.coordinator, 2, 2)).toEqual([]);
  });

  test("gives the version in force at an instant", async () => {
    const { publishedAt } = await readVersion(parties.cz, ids[3], "publishedAt");
    const at = async (ms: number) =>
      (await peak.season.read(`versionInForce(at: "${new Date(ms).toISOString()}") { number inForce }`, parties.cz))
        .versionInForce;
    expect(await at(Date.parse(publishedAt))).toEqual({ number: 3, inForce: true });
    expect(await at(Date.parse(publishedAt) - 1)).toEqual({ number: 2, inForce: false });
    expect(await at(0)).toBeNull();
  });
});

describe("what others see", () => {
  test("no draft, by any road", async () => {
    const { season } = peak;
    expect(
      await season.read("version(number: 4) { id } versions(published: false) { totalCount }", parties.cz),
    ).toEqual({
      version: null,
      versions: { totalCount: 0 },
    });
    expect(await readVersion(parties.cz, ids[1], "id")).toBeNull();
    expect(await readVersion(parties.cz, ids[3], "parent { number parent { number } }")).toEqual({
      parent: { number: 2, parent: null },
    });
    const drafted = "... on SlotRequest { slot(version: 4) { time } }";
    expect(await send(parties.coordinator, "node", { id: peak.noon }, drafted)).toEqual({ slot: { time: "19:00" } });
    expect(await send(parties.cz, "node", { id: peak.noon }, drafted)).toEqual({ slot: null });
    await expect(changes(parties.cz, 4, 3)).rejects.toThrow("NOT_FOUND");
    await expect(season.read('heatMap(airport: "CAN", version: 4) { columnMinutes }', parties.cz)).rejects.toThrow(
      "NOT_FOUND",
    );
    expect((await send(parties.cz, "restoreVersion", { id: ids[4] })).code).toBe("NOT_FOUND");
    expect((await send(parties.cz, "restoreVersion", { id: ids[3] })).code).toBe("FORBIDDEN");
    const input = { versionId: ids[3], edits: [{ requestId: peak.noon, time: "08:30" }] };
    await expect(send(parties.cz, "editEffect", { input })).rejects.toThrow("FORBIDDEN");
  });

  test("an airline, its own slots and nothing of the coordinator's", async () => {
    expect(await slotsOf(parties.mu, ids[3])).toEqual(["MU2 CAN 08:30", "MU2 SZX 09:30"]);
    expect(await changes(parties.cz, 2, 3)).toEqual([]);
    const hidden = `slot(requestId: "${peak.fixed}") { time } figures { moved } proof { gap } rules { pinCount } run { id } note authorName baseline { id } gain`;
    expect(new Set(Object.values(await readVersion(parties.mu, ids[3], hidden)))).toEqual(new Set([null]));
    const lists =
      "slots { totalCount } airlineFigures { code } airportFigures { code } costliestLimits { saving } viewerCanEdit";
    expect(await readVersion(parties.mu, ids[3], lists)).toEqual({
      slots: { totalCount: 2 },
      airlineFigures: [{ code: "MU" }],
      airportFigures: [],
      costliestLimits: [],
      viewerCanEdit: false,
    });
    expect(await send(parties.cz, "node", { id: peak.noon }, "... on SlotRequest { slot { time } }")).toEqual({
      slot: { time: "11:00" },
    });
  });

  test("an airport, the slots that it has to serve", async () => {
    expect(await slotsOf(airport, ids[3])).toEqual(["CZ1 CAN 08:00", "MU2 CAN 08:30", "CZ3 CAN 11:00 pinned"]);
    expect(await changes(airport, 2, 3)).toEqual(["MU2 CAN 08:15 > MU2 CAN 08:30"]);
    const selection = `slot(requestId: "${peak.departure}") { explanation { kind } } airlineFigures { code } airportFigures { code }`;
    expect(await readVersion(airport, ids[3], selection)).toEqual({
      slot: { explanation: null },
      airlineFigures: [],
      airportFigures: [{ code: "CAN" }],
    });
    await expect(peak.season.read('heatMap(airport: "SZX") { columnMinutes }', airport)).rejects.toThrow("FORBIDDEN");
  });

  test("another coordinator, nothing", async () => {
    expect(await readVersion(await parties.server.people.coordinator(["PEK"]), ids[3], "id")).toBeNull();
  });
});
