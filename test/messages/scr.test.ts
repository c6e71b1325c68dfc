import { FIXED, LATER_ONLY, listLinks, listRequests, PROBLEM, Season, send, useParties } from "#test/support/index.ts";

const parties = useParties();
const WEEK = "05APR11APR 1234567";
const turn = (action: string, arrival: string, departure: string, dates = WEEK) =>
  `${action}CZ001 CZ002 ${dates} 180320 HGHHGH${arrival} ${departure}HGHHGH JJ`;
const leave = (action: string, time: string, dates = WEEK, to = "HGH") =>
  `${action} CZ002 ${dates} 180320 ${time}${to}${to} J`;

function submitScr(
  season: Season,
  lines: string[],
  { airport = "CAN", dryRun = false, key = undefined as string | undefined } = {},
) {
  const text = ["SCR", "/REF7", "S27", "01MAR", airport, ...lines].join("\n");
  return send(
    parties.cz,
    "submitScr",
    { periodId: season.id, text, dryRun, idempotencyKey: key },
    `text warnings ${PROBLEM}`,
  );
}

/** The reply's data lines. */
async function reply(season: Season, lines: string[], options?: Parameters<typeof submitScr>[2]): Promise<string[]> {
  const result = await submitScr(season, lines, options);
  if (!result.text) throw new Error(JSON.stringify(result));
  return result.text
    .trim()
    .split("\n")
    .slice(6)
    .filter((line: string) => !line.startsWith("SI "));
}

/** MU holds the departure at 10:00, so CAN has no room from 09:50 to 10:10. */
async function published(options: object = { autoConfirm: true }): Promise<Season> {
  const season = await Season.open(parties, options);
  await season.depart("MU9", "10:00", FIXED);
  await season.allocate();
  return season;
}

describe("before publication", () => {
  test("lines make the same requests as the forms, with their tags and claims", async () => {
    const season = await Season.open(parties);
    const lines = [
      turn("B", "2330", "00301", "05APR09APR 1030500"),
      "/ FD.00000130 MT.045/",
      "FCZ005 06APR 180320 HGH0800 J",
    ];
    const { text } = await submitScr(season, lines);
    expect(text.split("\n").slice(0, 8)).toEqual([
      "SCR",
      "/",
      "S27",
      expect.stringMatching(/^\d\d[A-Z]{3}$/),
      "CAN",
      "REYT/REF7",
      turn("P", "2330", "00301", "05APR09APR 1030500"),
      "PCZ005 06APR 180320 HGHHGH0800 J",
    ]);
    const { requests } = await season.read(
      "requests { nodes { flight time days seats aircraftType priorityClass maxEarlierMinutes maxLaterMinutes } }",
    );
    expect(requests.nodes).toMatchObject([
      { flight: "1", time: "23:30", days: "135", seats: 180, aircraftType: "320", priorityClass: "NEW_ENTRANT" },
      { flight: "2", time: "00:30", days: "246", maxEarlierMinutes: 30, maxLaterMinutes: 60 },
      { flight: "5", priorityClass: "HISTORIC" },
    ]);
    expect(await listLinks(season)).toEqual(["05: 1 arr > 2 dep +1 45.."]);
  });

  test("a change and a deletion act on part of a series", async () => {
    const season = await Season.open(parties);
    await reply(season, [turn("N", "0800", "0900")]);
    const weekend = "10APR11APR 0000067";
    expect(
      await reply(season, [
        turn("C", "0800", "0900", weekend),
        turn("R", "0830", "0915", weekend),
        turn("D", "0800", "0900", "05APR"),
      ]),
    ).toEqual([
      turn("X", "0800", "0900", weekend),
      turn("P", "0830", "0915", weekend),
      turn("X", "0800", "0900", "05APR"),
    ]);
    expect(await listRequests(season)).toEqual([
      "CZ1 CAN arr 08:00 06-09 2345 PENDING",
      "CZ1 CAN arr 08:30 10-11 67 PENDING",
      "CZ2 CAN dep 09:00 06-09 2345 PENDING",
      "CZ2 CAN dep 09:15 10-11 67 PENDING",
    ]);
    expect(await listLinks(season)).toEqual(["06: 1 arr > 2 dep +0 60..", "10: 1 arr > 2 dep +0 45.."]);
  });

  test("a historic that is taken up and moved falls back to its own time", async () => {
    const season = await Season.open(parties);
    await reply(season, [leave("F", "0900"), leave("F", "0900").replace("F", "C"), leave("L", "0930")]);
    const { requests } = await season.read(
      "requests { nodes { time priorityClass historicTime requestedOrHistoricOnly } }",
    );
    expect(requests.nodes).toEqual([
      { time: "09:30", priorityClass: "CHANGED_HISTORIC", historicTime: "09:00", requestedOrHistoricOnly: true },
    ]);
  });

  test("two airports' messages make one flight, whose other end then follows", async () => {
    const season = await Season.open(parties);
    const land = (action: string, time: string, dates = WEEK) => `${action}CZ002 ${dates} 180320 CANCAN${time} J`;
    await reply(season, [leave("N", "0900", WEEK, "SZX")]);
    await reply(season, [land("N", "1000")], { airport: "SZX" });
    const { text } = await submitScr(season, [leave("C", "0900", "11APR", "SZX"), leave("R", "0930", "11APR", "SZX")]);
    expect(text).toContain("SI The CZ2 arrival at SZX follows its flight");
    expect(await reply(season, [land("C", "1000", "11APR"), land("R", "1030", "11APR")], { airport: "SZX" })).toEqual([
      land("P", "1030", "11APR"),
    ]);
    expect(await listLinks(season)).toEqual(["05: 2 dep > 2 arr +0 60..60", "11: 2 dep > 2 arr +0 60..60"]);
    await reply(season, [leave("D", "0900", "05APR10APR 1234560", "SZX")]);
    expect(await listRequests(season)).toEqual([
      "CZ2 CAN dep 09:30 11-11 7 PENDING",
      "CZ2 SZX arr 10:30 11-11 7 PENDING",
    ]);
  });

  test("a line that matches nothing gets W, and what the airline has", async () => {
    const season = await Season.open(parties);
    await reply(season, [leave("N", "0900")]);
    expect(await reply(season, [leave("D", "0905")])).toEqual([leave("W", "0905"), leave("P", "0900")]);
  });

  test("faults are listed by line and column, and nothing is saved", async () => {
    const season = await Season.open(parties);
    const lines = [
      leave("N", "0900"),
      leave("N", "0902").replace("CZ002", "CZ003"),
      leave("R", "0900"),
      leave("K", "0900"),
      leave("N", "0900").replace("CZ", "MU"),
    ];
    const { code, problems } = await submitScr(season, lines);
    expect(code).toBe("INVALID_INPUT");
    expect(problems.map(({ row, column }: Record<string, number>) => [row, column]).sort()).toEqual([
      [10, 3],
      [7, 35],
      [8, 1],
      [9, 1],
    ]);
    const twice = await submitScr(season, [leave("N", "0900"), leave("D", "0900", "05APR"), leave("N", "0900")]);
    expect(twice.problems).toMatchObject([{ row: 8, message: expect.stringContaining("already requested") }]);
    expect(await listRequests(season)).toEqual([]);
  });

  test("lines of mixed kinds are answered in their order, unless they switch too often to act together", async () => {
    const season = await Season.open(parties);
    const pairs = (flightOf: (index: number) => number) =>
      Array.from({ length: 101 }, (_, index) =>
        ["N", "D"].map((action) => leave(action, "0900").replace("002", String(flightOf(index)))),
      ).flat();
    const lines = pairs((index) => 100 + index);
    expect(await reply(season, lines)).toEqual(lines.map((line) => line.replace(/^N/, "P").replace(/^D/, "X")));
    expect(
      await submitScr(
        season,
        pairs(() => 100),
      ),
    ).toMatchObject({ code: "LIMIT_EXCEEDED" });
  });

  test("a dry run saves nothing, and a retry acts once", async () => {
    const season = await Season.open(parties);
    expect(await reply(season, [leave("N", "0900")], { dryRun: true })).toEqual([leave("P", "0900")]);
    expect(await listRequests(season)).toEqual([]);
    expect(await submitScr(season, [leave("N", "0900")], { key: "k" })).toEqual(
      await submitScr(season, [leave("N", "0900")], { key: "k" }),
    );
    expect(await listRequests(season)).toHaveLength(1);
  });
});

describe("after publication", () => {
  test("what fits gets K, and a granted change X and K", async () => {
    const season = await published();
    expect(await reply(season, [turn("N", "0800", "0900")])).toEqual([turn("K", "0800", "0900")]);
    expect(await reply(season, [turn("C", "0800", "0900", "07APR"), turn("I", "0810", "0910", "07APR")])).toEqual([
      turn("X", "0800", "0900", "07APR"),
      turn("K", "0810", "0910", "07APR"),
    ]);
    expect((await listRequests(season)).filter((line) => !line.endsWith("CONFIRMED"))).toEqual([]);
  });

  test("what does not fit gets U with its reason and the nearest times, one of which can be taken", async () => {
    const season = await published();
    const { text } = await submitScr(season, [leave("N", "1000")]);
    expect(text).toContain([leave("U", "1000"), "/ CD.R015/", leave("O", "0945"), leave("O", "1015")].join("\n"));
    expect(text).not.toContain("MU");
    expect((await reply(season, [leave("A", "1100")]))[0]).toBe(leave("W", "1100"));
    expect(await reply(season, [leave("A", "1015")])).toEqual([leave("K", "1015")]);
  });

  test("a note names its clock where that is not the message's", async () => {
    const { text } = await submitScr(await published({ utcOffset: "+08:00" }), [leave("N", "0200")]);
    expect(text).toContain(leave("U", "0200"));
    expect(text).toContain("(times in UTC+08:00)");
  });

  test("a turnaround is offered times that fit together", async () => {
    const season = await published();
    const lines = await reply(season, [turn("N", "0900", "1000")]);
    expect(lines.filter((line) => line.startsWith("O"))).toEqual([
      turn("O", "0845", "0945"),
      turn("O", "0900", "1015"),
    ]);
    expect(await reply(season, [turn("A", "0845", "0945")])).toEqual([turn("K", "0845", "0945")]);
  });

  test("a failed change keeps the old slot, and L takes no offers", async () => {
    const season = await published();
    await reply(season, [leave("N", "0900")]);
    expect(await reply(season, [leave("C", "0900"), leave("L", "1005")])).toEqual([
      leave("H", "0900"),
      leave("U", "1005"),
      "/ CD.R015/",
    ]);
    expect(await listRequests(season)).toEqual(["CZ2 CAN dep 10:05 05-11 1234567 WAITLISTED at 09:00"]);
    expect(await reply(season, [leave("D", "0900")])).toEqual([leave("X", "0900")]);
    expect(await listRequests(season)).toEqual([]);
  });

  test("without instant confirmation, what fits is pending", async () => {
    expect(await reply(await published({ autoConfirm: false }), [leave("N", "0900")])).toEqual([leave("P", "0900")]);
  });

  test("a published offer is accepted, held while waiting, or declined, date by date", async () => {
    const season = await Season.open(parties);
    await season.depart("MU9", "10:00", FIXED);
    await season.depart("CZ2", "10:05", { ...LATER_ONLY, seats: 180, aircraftType: "320" });
    await season.allocate();
    const [weekdays, saturday, sunday] = ["05APR09APR 1234500", "10APR", "11APR"];
    const answers = (actions: string) =>
      [weekdays, saturday, sunday].map((dates, index) => leave(actions[index], "1015", dates, "ZZZ"));
    expect(await reply(season, answers("APZ"))).toEqual(answers("KKX"));
    expect(await listRequests(season)).toEqual([
      "CZ2 CAN dep 10:05 05-09 12345 ACCEPTED at 10:15",
      "CZ2 CAN dep 10:05 10-10 6 ACCEPTED at 10:15",
      "CZ2 CAN dep 10:05 11-11 7 DECLINED",
    ]);
    const { waitlist } = await season.read("waitlist { nodes { days } }");
    expect(waitlist.nodes.map(({ days }: { days: string }) => days).sort()).toEqual(["6", "7"]);
  });
});
