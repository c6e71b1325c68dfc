import { queueDigests } from "#libs/coordination/mail/index.ts";
import { globalId } from "#apps/api/platform/index.ts";
import type { Problem, SlotRequest } from "#libs/domain/index.ts";
import {
  type Client,
  departure,
  importProblem,
  must,
  performRun,
  Season,
  send,
  shl,
  upload,
  WEEK,
  WEEK_RANGE,
} from "#test/support/index.ts";
import { mailFrom, newDeparture, scr } from "#test/support/mail/compose.ts";
import { registerAddress, useMailParties } from "#test/support/mail/parties.ts";
import { crawl, NODE_TYPES, type Variants } from "./crawler.ts";

function request(id: string, name: string, minutes: number, more: Partial<SlotRequest> = {}): SlotRequest {
  const [airline, flight] = [name.slice(0, 2), name.slice(2)];
  return {
    id,
    airline,
    flight,
    airport: "CAN",
    kind: "departure",
    timeMinutes: minutes,
    maxEarlierMinutes: 0,
    ...WEEK,
    ...more,
  };
}

/** Each airline is in the other's way, and a link joins the two, as a case folder's may. */
const PROBLEM: Problem = {
  firstDate: WEEK.firstDate,
  lastDate: WEEK.lastDate,
  requests: [
    request("hidden-1", "CZ7351", 480, { maxLaterMinutes: 0, otherAirport: "URC" }),
    request("own-1", "MU1", 480),
    request("own-2", "MU2", 600, { maxLaterMinutes: 0 }),
    request("hidden-2", "CZ7352", 600),
    request("own-3", "MU3", 540, { kind: "arrival", maxLaterMinutes: 60 }),
    request("hidden-3", "CZ7353", 480, { maxLaterMinutes: 0, days: "1" }),
    request("own-4", "MU4", 420, { kind: "arrival", days: "1" }),
    request("hidden-4", "CZ7354", 720, { airport: "SZX" }),
  ],
  links: [
    { fromId: "own-3", toId: "hidden-2", dayOffset: 0, minMinutes: 60, maxMinutes: 60 },
    { fromId: "own-4", toId: "hidden-3", dayOffset: 0, minMinutes: 60 },
  ],
  capacities: [
    {
      airport: "CAN",
      kind: "departure",
      windowMinutes: 15,
      stepMinutes: 5,
      fromMinutes: 0,
      toMinutes: 1435,
      limit: 1,
      ...WEEK,
    },
  ],
  scenarios: [],
};

const DRAFTS = ["draft capacity note", "Draft scenario", "draft version note", "4242.5"];
const BUSINESS = [
  "a private word",
  "a private excuse",
  "a private quarrel",
  "a private deal",
  '"7358"',
  "CZ planner",
  "Airline CZ",
  "ops@cz.example",
  "a mailed word",
  "a stranger's word",
];
const REQUESTS = ["CZ735", '"7351"', "hidden-", "URC", "Q9X", '"CZ"'];

const parties = useMailParties();
let season: Season;
let ids: Record<string, string>;
let draftId: string;
let importJobId: string;
let variants: Variants;
let seeds: Map<string, string>;

async function holdRounds(): Promise<string> {
  const { coordinator, cz } = parties;
  await must(coordinator, "reviewRequests", {
    reviews: [{ ...(await season.ref(ids["own-1"])), rejectionCost: 4242.5 }],
  });
  await season.amend(ids["hidden-1"], { details: { aircraftType: "Q9X" } });
  const publishedId = await season.allocate();
  await season.answer(ids["hidden-2"], "ACCEPT");
  await must(cz, "addComment", { requestId: ids["hidden-2"], body: "a private word" });
  await must(coordinator, "addComment", { requestId: ids["own-1"], body: "To MU." });
  const files = [upload("hidden-5.csv", "flight,from,to,departure,date\nCZ7358,CAN,URC,25:61,2027-04-05")];
  importJobId = (await must(cz, "startScheduleImport", { input: { periodId: season.id, files } }, "id")).id;
  await season.depart("CZ7355", "08:05");
  await season.answer(ids["own-3"], "COUNTER", { counterTime: "08:55" });
  return publishedId;
}

/** A SAL and a digest for each airline, an SCR with its reply, and a mail that waits. */
async function exchangeMail(): Promise<void> {
  const unmatched = scr(newDeparture("CZ7351").replace("N", "D"), "SI a mailed word");
  await parties.receive();
  await queueDigests(parties.server.services);
  await parties.receive(mailFrom("ops@cz.example", unmatched), mailFrom("who@example.org", "a stranger's word"));
}

/** CZ has missed a date and given its reason, and both airlines have historics on a list that is sent. */
async function reportUse(): Promise<void> {
  const { coordinator, cz } = parties;
  const periodId = season.id;
  const rows = ["CZ7351,CAN,URC,08:40", "CZ7354,SZX,URC,12:40", "MU2,CAN,HGH,10:40"].map(
    (row) => `${WEEK.firstDate},${row}`,
  );
  const file = upload("flown.csv", ["date,flight,from,to,ATD", ...rows].join("\n"));
  await must(coordinator, "uploadFlown", { input: { periodId, file, covers: WEEK_RANGE } });
  const [{ key, firstDate }] = (
    await season.read('usage(filter: { search: "CZ7352" }) { nodes { key firstDate } }')
  ).usage.nodes.slice(1);
  await must(cz, "askJustification", { periodId, seriesKeys: [key], dates: [firstDate], reason: "a private excuse" });
  const list = shl("S27", "H CZ7358 05APR 180Q9X 2330URC J", "H MU8 05APR 180320 2300HGH J");
  await must(coordinator, "importHistorics", { periodId, file: list });
  await must(coordinator, "sendHistorics", { periodId });
  const { historics } = await season.read("historics { nodes { id expectedRevision: revision } }", cz);
  await must(cz, "answerHistorics", { periodId, historics: historics.nodes, disputeReason: "a private quarrel" });
}

/** CZ offers a slot to a third airline. */
async function proposeSwap(): Promise<void> {
  await parties.server.people.airline(["HU"]);
  const slots = [{ requestId: ids["hidden-4"], partnerFlight: "1", partnerTime: "13:00" }];
  const input = { periodId: season.id, kind: "SWAP", partner: "HU", slots, note: "a private deal" };
  await must(parties.cz, "proposeSwap", { input });
}

async function makeDrafts(publishedId: string): Promise<string> {
  const { coordinator } = parties;
  const periodId = season.id;
  const edits = [{ requestId: ids["own-1"], time: "15:00" }];
  draftId = (
    await must(coordinator, "editSlots", { input: { versionId: publishedId, edits, note: "draft version note" } }, "id")
  ).id;
  const limits = [{ airport: "CAN", kind: "TOTAL", windowMinutes: 60, limit: 9 }];
  await must(coordinator, "saveCapacityDraft", { input: { periodId, limits, note: "draft capacity note" } });
  const scenarios = [{ name: "Draft scenario", reductions: [{ airport: "CAN", limit: 50 }] }];
  await must(coordinator, "saveScenarioDraft", { input: { periodId, scenarios } });
  const run = await must(coordinator, "sweep", { input: { periodId, taus: [0], options: { gap: 0.5 } } }, "id");
  await performRun(parties, run.id);
  return run.id;
}

function variantsFor(publishedId: string, runId: string): Variants {
  const inVersions = (list: string) => [list, `${list} version: 1`, `${list} version: 2`];
  const dates = `dates: { firstDate: "${WEEK.firstDate}", lastDate: "${WEEK.lastDate}", days: "${WEEK.days}" }`;
  const window = `window: { airport: "CAN", kind: DEPARTURE, windowMinutes: 15, date: "${WEEK.firstDate}", start: "08:00" }`;
  const theirs = ['filter: { airlines: ["CZ"] }', 'filter: { search: "7351" }'];
  return {
    "Query.node": [`id: "${draftId}"`],
    "Query.period": [`id: "${season.id}"`],
    "Query.run": [`id: "${runId}"`],
    "Query.importJob": [`id: "${importJobId}"`],
    "Query.invitation": ['token: "unknown"'],
    "Query.template": ["kind: REQUESTS, format: CSV"],
    "Query.editEffect": [
      `input: { versionId: "${publishedId}", edits: [{ requestId: "${ids["own-1"]}", time: "08:00" }] }`,
    ],
    "Query.mailLog": ['filter: { search: "cz" }', "filter: { statuses: [WAITING, ANSWERED] }"],
    "Query.auditLog": [`filter: { periodId: "${season.id}" }`],
    "Period.requests": [
      ...theirs,
      ...["statuses: [WAITLISTED, COUNTERED, ACCEPTED]", "late: true", "awaitingReview: true", 'search: "7399"'].map(
        (filter) => `filter: { ${filter} }`,
      ),
      ...["FLIGHT", "TIME", "FIRST_DATE", "STATUS", "UPDATED"].map((sort) => `sort: ${sort}`),
    ],
    "Period.usage": theirs,
    "Period.findings": theirs,
    "Period.historics": theirs,
    "Period.newEntrantChecks": [`requestIds: ["${ids["own-1"]}", "${ids["hidden-1"]}"]`],
    "Period.shl": ['airline: "CZ"'],
    "Period.offers": theirs.slice(0, 1),
    "Period.waitlist": ["fits: false", "fits: true"],
    "Period.versions": ["published: false"],
    "Period.version": ["number: 1", "number: 2"],
    "Period.versionInForce": ['at: "2100-01-01T00:00:00Z"'],
    "Period.availability": ["", `ignoringRequestId: "${ids["hidden-1"]}"`].map(
      (more) => `input: { airport: "CAN", kind: DEPARTURE, ${dates} ${more} }`,
    ),
    "Period.load": inVersions(`airport: "CAN", date: "${WEEK.firstDate}"`),
    "Period.demand": [`airport: "CAN", date: "${WEEK.firstDate}"`],
    "Period.limitReport": inVersions('airport: "CAN"'),
    "Period.requestedLoad": ["", 'airlines: ["CZ"]'].map(
      (filter) =>
        `limit: { airport: "CAN", kind: TOTAL, windowMinutes: 60, limit: 1 ${filter} } date: "${WEEK.firstDate}"`,
    ),
    "Period.usualTraits": [`of: { airline: "MU", airport: "CAN", kind: DEPARTURE }`],
    "Period.capacityWarnings": ["declared: {}"],
    "Period.limitBreaches": ["version: 1", "version: 2"],
    "LimitCurve.stays": [`date: "${WEEK.firstDate}"`],
    "LimitCurve.points": [`date: "${WEEK.firstDate}"`],
    "Period.heatMap": inVersions('airport: "CAN"'),
    "Period.requestsInWindow": inVersions(window),
    "Period.conflicts": inVersions('airport: "CAN"'),
    "Version.slots": theirs,
    "Version.slot": [ids["own-1"], ids["hidden-1"], ids["hidden-4"]].map((id) => `requestId: "${id}"`),
    "Version.changesFrom": [publishedId, draftId].map((id) => `versionId: "${id}"`),
    "Version.departureSpread": ['airport: "CAN"'],
    "Version.export": [
      "format: XLSX",
      'airline: "CZ"',
      ...["AIRLINE_REPORT", "AIRPORT_REPORT", "LOADS", "SAL", "SIR", "SSIM"].map((what) => `what: ${what}`),
    ],
  };
}

/** The id of every node that there is, with its type. */
async function allNodes(): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  for (const { name } of NODE_TYPES) {
    const { rows } = await parties.server.services.db.pool.query(
      `SELECT * FROM "${name.replace("SlotRequest", "Request")}"`,
    );
    for (const row of rows) found.set(globalId(name, row.publicId ?? row.id), name);
  }
  return found;
}

/** The ids of what only CZ and the coordinator may see, and of what only the coordinator may. */
async function secretIds(): Promise<{ requests: string[]; business: string[]; drafts: string[] }> {
  const { prisma } = parties.server;
  const [theirs, own] = [
    { where: { request: { airline: "CZ" } } },
    { where: { organisationId: parties.cz.organisationId } },
  ];
  const idsOf = async (type: string, rows: Promise<{ id: string | number; publicId?: string }[]>) =>
    (await rows).map((row) => globalId(type, row.publicId ?? String(row.id)));
  return {
    requests: await idsOf("SlotRequest", prisma.request.findMany({ where: { airline: "CZ" } })),
    business: [
      ...(await idsOf("Offer", prisma.offer.findMany(theirs))),
      ...(await idsOf("Comment", prisma.comment.findMany(theirs))),
      ...(await idsOf("Mail", prisma.mail.findMany(own))),
      ...(await idsOf("Justification", prisma.justification.findMany())),
      ...(await idsOf("Swap", prisma.swap.findMany())),
      ...(await idsOf("Historic", prisma.historic.findMany({ where: { airline: "CZ" } }))),
      ...(await idsOf("AuditEvent", prisma.auditEvent.findMany(own))),
    ],
    drafts: [draftId, ...[...seeds].flatMap(([id, type]) => (["Run", "SweepPoint"].includes(type) ? id : []))],
  };
}

/** Each secret that the viewer can find, with the first place where it shows. */
async function leaks(viewer: Client, secrets: string[]): Promise<Record<string, string>> {
  const findings = await crawl(viewer, seeds, variants);
  return Object.fromEntries(
    secrets.flatMap((secret) => {
      const finding = findings.find(({ text }) => text.includes(secret));
      const at = finding?.text.indexOf(secret) ?? 0;
      return finding ? [[secret, `${finding.where}: ${finding.text.slice(Math.max(0, at - 120), at + 40)}`]] : [];
    }),
  );
}

beforeAll(async () => {
  season = new Season(parties, await importProblem(parties.coordinator, PROBLEM));
  const { requests } = await season.read("requests { nodes { id reference } }");
  ids = Object.fromEntries(requests.nodes.map(({ id, reference }) => [reference, id]));
  await registerAddress(parties.cz, "ops@cz.example");
  await registerAddress(parties.mu, "ops@mu.example");
  const publishedId = await holdRounds();
  await exchangeMail();
  await reportUse();
  await proposeSwap();
  variants = variantsFor(publishedId, await makeDrafts(publishedId));
  seeds = await allNodes();
});

test("the crawl finds every secret for an administrator, who may see them", async () => {
  const secrets = [...DRAFTS, ...BUSINESS, ...REQUESTS, ...Object.values(await secretIds()).flat()];
  expect(Object.keys(await leaks(await parties.server.people.administrator(), secrets))).toEqual(secrets);
});

test("another airline finds none, through any field or node id", async () => {
  expect(
    await leaks(parties.mu, [...DRAFTS, ...BUSINESS, ...REQUESTS, ...Object.values(await secretIds()).flat()]),
  ).toEqual({});
});

test("an airport finds the slots that it serves, and no more", async () => {
  const { business, drafts } = await secretIds();
  const unserved = ["hidden-3", "hidden-4", "7353", "7354", "7355"].map((text) => `${text}"`);
  const secrets = [...DRAFTS, ...BUSINESS, ...business, ...drafts, ...unserved, "hidden-1"];
  expect(Object.keys(await leaks(await parties.server.people.airport(["CAN"]), secrets))).toEqual(["hidden-1"]);
});

test("another coordinator finds nothing of the period", async () => {
  const secrets = [...DRAFTS, ...BUSINESS, ...REQUESTS, season.id, "own-1"];
  expect(await leaks(await parties.server.people.coordinator(["PEK"]), secrets)).toEqual({});
});

test("counts are of the viewer's own requests", async () => {
  const counts = `requests { totalCount } offers { totalCount } waitlist { totalCount } requestCounts { count }
    versions { totalCount nodes { slots { totalCount } } } runs { totalCount }
    usageCounts { count } historicCounts { count } justifications { totalCount } swaps { totalCount } findingCounts { finding count }`;
  const seen = await season.read(counts, parties.mu);
  expect(seen).toMatchObject({
    requests: { totalCount: 4 },
    offers: { totalCount: 2 },
    waitlist: { totalCount: 2 },
    versions: { totalCount: 1, nodes: [{ slots: { totalCount: 4 } }] },
    runs: { totalCount: 0 },
    usageCounts: [{ count: 21 }],
    historicCounts: [{ count: 1 }],
    justifications: { totalCount: 0 },
    swaps: { totalCount: 0 },
    findingCounts: expect.arrayContaining([{ finding: "OFF_TIME", count: 1 }]),
  });
  expect(seen.requestCounts.reduce((sum, { count }) => sum + count, 0)).toBe(4);
});

test("a refusal does not tell another airline's request from one that does not exist", async () => {
  const missing = globalId("SlotRequest", "00000000-0000-7000-8000-000000000000");
  for (const attempt of [
    (id: string) => send(parties.mu, "withdrawRequests", { requests: [{ id, expectedRevision: 99 }] }),
    (id: string) => send(parties.mu, "grantRequests", { requests: [{ id, expectedRevision: 99 }] }),
    (id: string) => send(parties.mu, "addComment", { requestId: id, body: "Hello." }),
  ]) {
    expect(await attempt(ids["hidden-1"])).toEqual(await attempt(missing));
  }
});

test("a decline cannot take the slot of another airline's linked request", async () => {
  const fresh = new Season(parties, await importProblem(parties.coordinator, PROBLEM));
  await fresh.allocate();
  const { requests } = await fresh.read('requests(filter: { search: "own-3" }) { nodes { id } }');
  const refusal = await fresh.answer(requests.nodes[0].id, "DECLINE");
  expect(refusal).toMatchObject({ code: "WRONG_STATE", message: expect.not.stringContaining("CZ") });
});

test("another airline's subscriptions hear nothing of requests, threads or drafts", async () => {
  const changes = await parties.mu.subscribe(`subscription { periodChanged(periodId: "${season.id}") { topic } }`);
  const inbox = await parties.mu.subscribe("subscription { notificationAdded { message } }");
  await season.depart("CZ7356", "08:00");
  await must(parties.coordinator, "addComment", { requestId: ids["hidden-1"], body: "For CZ alone." });
  await season.solve();
  // Events arrive in order, so anything before these would come first.
  await must(parties.coordinator, "addComment", { requestId: ids["own-1"], body: "For MU." });
  expect(await inbox.next()).toEqual({
    notificationAdded: { message: "Coordinator commented on the MU1 departure at CAN." },
  });
  await must(parties.mu, "submitRequests", { input: { periodId: season.id, movements: [departure("MU9", "08:00")] } });
  expect([await changes.next(), await changes.next()].map(({ periodChanged }) => periodChanged.topic)).toEqual([
    "COMMENTS",
    "REQUESTS",
  ]);
  await Promise.all([changes.close(), inbox.close()]);
});

test("nothing that an airport can read changes until it is published", async () => {
  const airport = await parties.server.people.airport(["CAN"]);
  const before = await crawl(airport, seeds, variants);
  const { number } = await season.inForce();

  const claim = { priorityClass: "CHANGED_HISTORIC", maxLaterMinutes: 35, timesMayDiffer: true };
  const wishes = [
    await season.amend(ids["hidden-1"], { flight: "7399", time: "05:05", historicTime: "05:00", details: claim }),
    await season.amend(ids["own-2"], { details: { priorityClass: "NEW_ENTRANT" } }),
    await season.answer(ids["own-1"], "COUNTER", { counterTime: "17:00" }),
  ];
  expect(wishes.filter(({ code }) => code)).toEqual([]);
  await season.depart("CZ7357", "08:00");
  expect(await season.inForce()).toMatchObject({ number });

  const after = await crawl(airport, await allNodes(), variants);
  const known = new Set(before.map(({ text }) => text));
  expect(
    after.filter(({ text }) => !known.has(text)).map(({ where, text }) => `${where}: ${text.slice(0, 600)}`),
  ).toEqual([]);
});
