import { type Client, FIXED, must, readVersion, Season, useParties } from "#test/support/index.ts";

const parties = useParties();
let season: Season;
let versionId: string;
let claim: string;

async function confirm(id: string, priorityClass: string) {
  await must(parties.coordinator, "reviewRequests", { reviews: [{ ...(await season.ref(id)), priorityClass }] });
}

// All want 08:00, which takes one. The historic gets it, the new entrant moves, and the unconfirmed claim cannot move.
beforeAll(async () => {
  season = await Season.open(parties);
  await confirm(await season.depart("CZ1", "08:00", { priorityClass: "HISTORIC" }), "HISTORIC");
  await confirm(await season.depart("MU2", "08:00", { priorityClass: "NEW_ENTRANT" }), "NEW_ENTRANT");
  claim = await season.depart("CZ3", "08:00", { ...FIXED, priorityClass: "HISTORIC" });
  versionId = await season.allocate();
});

async function figures(viewer: Client) {
  const selection = "figuresByClass { priorityClass requestCount moved rejected }";
  const { figuresByClass } = await readVersion(viewer, versionId, selection);
  return figuresByClass.map((row: object) => Object.values(row).join(" "));
}

async function table(what: string) {
  const file = (await readVersion(parties.coordinator, versionId, `export(what: ${what}, format: CSV) { content }`))
    .export;
  const lines = String(Buffer.from(file.content, "base64")).trim().split(/\r?\n/);
  return lines.map((line) => line.split(","));
}

test("each class is counted over the slots that the viewer may see", async () => {
  const none = "CHANGED_HISTORIC 0 0 0";
  expect(await figures(parties.coordinator)).toEqual(["HISTORIC 1 0 0", none, "NEW_ENTRANT 1 1 0", "OTHER 1 0 1"]);
  expect(await figures(parties.mu)).toEqual(["HISTORIC 0 0 0", none, "NEW_ENTRANT 1 1 0", "OTHER 0 0 0"]);
  const airport = await parties.server.people.airport(["CAN"]);
  expect(await figures(airport)).toEqual(["HISTORIC 1 0 0", none, "NEW_ENTRANT 1 1 0", "OTHER 0 0 0"]);
});

test("a slot keeps the class that was confirmed when its version was made, and is found by it", async () => {
  await confirm(claim, "HISTORIC");
  const selection =
    "slots(filter: { priorityClasses: [NEW_ENTRANT, OTHER] }) { nodes { priorityClass terms { flight } } }";
  expect((await readVersion(parties.coordinator, versionId, selection)).slots.nodes).toEqual([
    { priorityClass: "NEW_ENTRANT", terms: { flight: "2" } },
    { priorityClass: "OTHER", terms: { flight: "3" } },
  ]);
});

test("exported tables end with the classes", async () => {
  expect((await table("ALLOCATION")).map((row) => row.at(-1))).toEqual([
    "priority_class",
    "historic",
    "new_entrant",
    "other",
  ]);
  const [headings, ...airlines] = await table("AIRLINE_REPORT");
  expect(headings.slice(9, 13)).toEqual([
    "peak_request_share",
    "historic_requests",
    "historic_moved",
    "historic_rejected",
  ]);
  expect(airlines.map((row) => `${row[0]} ${row.slice(10).join("")}`)).toEqual(["CZ 100000000101", "MU 000000110000"]);
  expect((await table("AIRPORT_REPORT"))[1].slice(10).join("")).toBe("100000110101");
});
