import { type Client, dumpTables, FIXED, LATER_ONLY, must, Season, send, useParties } from "#test/support/index.ts";

const parties = useParties();
const WEEK = "05APR11APR 1234567";
const A320 = { seats: 180, aircraftType: "320" };
const leave = (action: string, flight: string, time: string, dates = WEEK) =>
  `${action} ${flight} ${dates} 180320 ${time}ZZZZZZ J`;

function submit(season: Season, type: string, lines: string[], sender: Client = parties.cz) {
  return send(
    sender,
    "submitScr",
    { periodId: season.id, text: [type, "S27", "01MAR", "CAN", ...lines].join("\n") },
    "text",
  );
}

/** The reply's lines, without its header and its notes. */
async function reply(...args: Parameters<typeof submit>): Promise<string[]> {
  const { text, message } = await submit(...args);
  if (!text) throw new Error(message);
  return text
    .trim()
    .split("\n")
    .slice(6)
    .filter((line: string) => !line.startsWith("SI "));
}

/** MU9 holds 10:00 and CZ1 08:00. CZ2 is offered 10:15, and CZ3 has no slot. */
async function published(options = {}) {
  const season = await Season.open(parties, options);
  await season
    .depart("MU9", "10:00", { ...FIXED, ...A320, priorityClass: "HISTORIC" })
    .then((id) => season.review(id, "HISTORIC"));
  const ids = [
    await season.depart("CZ1", "08:00", A320),
    await season.depart("CZ2", "10:00", { ...LATER_ONLY, ...A320 }),
  ];
  await season.allocate();
  return { season, ids: [...ids, await season.depart("CZ3", "10:00", A320)] };
}

test("a SIR lists what is held, offered and pending, and a WIR what waits", async () => {
  const { season, ids } = await published();
  await season.amend(ids[0], { time: "10:05" });
  const waiting = [leave("P", "CZ001", "1005"), "/ AD.0800/", leave("P", "CZ003", "1000")];
  const all = [leave("H", "CZ001", "0800"), leave("O", "CZ002", "1015"), "/ RD.1000/", ...waiting];
  expect(await reply(season, "SIR", ["QCZ CZ"])).toEqual(all);
  expect(await reply(season, "WIR", ["QCZ CZ"])).toEqual(waiting);
  expect(await reply(season, "SIE", ["Q CZ3 06APR30JUN 0200500"])).toEqual([
    leave("P", "CZ003", "1000", "06APR09APR 0200500"),
  ]);
  expect((await submit(season, "SIE", ["QCZ3"])).text).toMatch(/^SIR\n[^]*SI Line 5: no flight matches/);
});

test("another airline's slots show only while the listing is published, and then only as held", async () => {
  const { season } = await published();
  const ask = () =>
    Promise.all(["QQQQ QQQ", "Q CZ2", "Q CZ77"].map((line) => submit(season, "SIR", [line], parties.mu)));
  const listing = async () => (await season.read("slotListing { content }", parties.mu)).slotListing;
  const setListing = (on: boolean) =>
    must(parties.coordinator, "setSlotListing", { periodId: season.id, published: on });
  const before = await ask();
  expect(JSON.stringify(before)).not.toContain("CZ");
  expect([before[1], await listing()]).toEqual([before[2], null]);

  await setListing(true);
  const held = [leave("H", "CZ001", "0800"), leave("H", "CZ002", "1015")];
  expect(await reply(season, "SIR", ["QQQ"], parties.mu)).toEqual([leave("H", "MU009", "1000"), ...held]);
  expect(await reply(season, "WIR", ["QQQ"], parties.mu)).toEqual([]);
  expect(Buffer.from((await listing()).content, "base64").toString()).toContain(`${held.join("\n")}\n\nSIR`);
  expect((await season.read("requests { totalCount }", parties.mu)).requests.totalCount).toBe(1);

  await setListing(false);
  expect([await ask(), await listing()]).toEqual([before, null]);
});

test("a SAQ says what is free, and changes nothing", async () => {
  const { season } = await published({ autoConfirm: true });
  const stored = async () => ({ ...(await dumpTables(parties.server.databaseUrl)), ApiKey: null });
  const before = await stored();
  const lines = [
    leave("C", "CZ001", "0800", "06APR"),
    leave("R", "CZ001", "1000", "06APR"),
    leave("N", "CZ004", "0805"),
    leave("N", "CZ004", "1400"),
  ];
  expect(await reply(season, "SAQ", lines)).toEqual([
    ...[leave("H", "CZ001", "0800", "06APR"), leave("U", "CZ001", "1000", "06APR"), "/ CD.R015/"],
    ...[leave("I", "CZ001", "0945", "06APR"), leave("I", "CZ001", "1030", "06APR")],
    ...[leave("U", "CZ004", "0805"), "/ CD.R015/", leave("I", "CZ004", "0745"), leave("I", "CZ004", "0815")],
    leave("I", "CZ004", "1400"),
  ]);
  expect(await reply(season, "SAQ", [leave("C", "CZ001", "0800"), leave("R", "CZ001", "0805")])).toEqual([
    leave("H", "CZ001", "0800"),
    leave("I", "CZ001", "0805"),
  ]);
  expect(await stored()).toEqual(before);
});

test("a WCR adds, alters and removes entries, and held slots stay", async () => {
  const { season, ids } = await published();
  const wcr = (...lines: string[]) => reply(season, "WCR", lines);
  expect(await wcr(leave("N", "CZ001", "1000"))).toEqual([leave("P", "CZ001", "1000"), "/ AD.0800/"]);
  expect(await wcr(leave("C", "CZ001", "1000"), leave("R", "CZ001", "1005"))).toEqual([
    leave("X", "CZ001", "1000"),
    leave("P", "CZ001", "1005"),
    "/ AD.0800/",
  ]);
  expect(await wcr(leave("Z", "CZ002", "1015"))).toEqual([
    leave("W", "CZ002", "1015"),
    leave("O", "CZ002", "1015"),
    "/ RD.1000/",
  ]);
  await season.answer(ids[1], "ACCEPT", { keepWaiting: true });
  expect(await wcr(leave("Z", "CZ001", "1005"), leave("Z", "CZ002", "1000"), leave("Z", "CZ003", "1000"))).toEqual([
    ...[leave("X", "CZ001", "1005"), leave("H", "CZ001", "0800")],
    ...[leave("X", "CZ002", "1000"), leave("H", "CZ002", "1015")],
    leave("X", "CZ003", "1000"),
  ]);
  expect([await season.statuses(...ids), await season.waitlist()]).toEqual([
    ["CONFIRMED 08:00", "CONFIRMED 10:15", "WITHDRAWN"],
    [],
  ]);
});

test("a line of the wrong kind, or a query beside a change, refuses the text", async () => {
  const season = await Season.open(parties);
  const refusal = async (type: string, ...lines: string[]) => (await submit(season, type, lines)).message;
  expect(await refusal("SAQ", leave("D", "CZ001", "0800"))).toMatch(/SAQ takes no D line/);
  expect(await refusal("SIR", leave("N", "CZ001", "0800"))).toMatch(/SIR takes no N line/);
  expect(await refusal("SIR", "QCZ CZ", "SCR", "S27", "CAN", leave("N", "CZ001", "0800"))).toMatch(/apart from/);
  expect(await refusal("WCR", leave("N", "CZ001", "0800"))).toMatch(/no waitlist until/);
  expect((await submit(season, "SAQ", [leave("N", "CZ001", "0800")])).text).toMatch(/too early/);
  expect((await season.read("requests { totalCount }")).requests.totalCount).toBe(0);
});

test("Y, V and I are kept as year-round, which goes first on the waitlist", async () => {
  const { season, ids } = await published({ autoConfirm: true });
  await reply(season, "SCR", [
    leave("N", "CZ004", "0800"),
    leave("Y", "CZ005", "0800"),
    leave("V", "CZ006", "1400"),
    leave("C", "CZ003", "1000"),
    leave("I", "CZ003", "1600"),
  ]);
  await season.withdraw(ids[0]);
  const { requests } = await season.read(
    'requests(filter: { airlines: ["CZ"] }) { nodes { flight yearRound status } }',
  );
  const marked = requests.nodes.filter(({ yearRound }) => yearRound).map(({ flight, status }) => `${flight} ${status}`);
  expect(marked).toEqual(["3 CONFIRMED", "5 CONFIRMED", "6 CONFIRMED"]);
  const { publishedVersion } = await season.read("publishedVersion { export(what: ALLOCATION) { content } }");
  expect(Buffer.from(publishedVersion.export.content, "base64").toString()).toMatch(/,year_round\r?\n[^]*,yes\r?\n/);
});
