import { readSchedule } from "../../index.ts";
import { errorsOf, file, movements, record, S27, ssim, warningsOf } from "../../testing/files.ts";

const LEG = "3 ZZ  1010101J05APR2705APR271       LIS08000800+0100  MAD10151015+0200  320";
const departureDates = (lines: string[]) =>
  lines.filter((line) => line.includes("dep")).map((line) => line.split(" ")[3]);
const read = (text: string, scope = S27) => readSchedule([file("zz.ssim", text)], scope);

describe("times", () => {
  test("in UTC mode stand, and in local mode lose their offsets", async () => {
    expect(await movements(ssim("U", LEG))).toEqual([
      "ZZ101 LIS dep 2027-04-05 08:00",
      "ZZ101 MAD arr 2027-04-05 10:15",
    ]);
    expect(await movements(ssim("L", LEG))).toEqual([
      "ZZ101 LIS dep 2027-04-05 07:00",
      "ZZ101 MAD arr 2027-04-05 08:15",
    ]);
  });

  test("are the aircraft's, not the passengers'", async () => {
    const leg = LEG.replace("08000800", "07450800").replace("10151015", "10151030");
    expect(await movements(ssim("U", leg))).toEqual(await movements(ssim("U", LEG)));
  });

  test("of a short westbound hop stay on one day", async () => {
    const leg = "3 ZZ  1020101J05APR2705APR271       HEL10001000+0300  ARN09550955+0200  320";
    expect(await movements(ssim("L", leg))).toEqual([
      "ZZ102 HEL dep 2027-04-05 07:00",
      "ZZ102 ARN arr 2027-04-05 07:55",
    ]);
  });

  test("take their dates and weekdays across midnight", async () => {
    const leg = "3 ZZ  1050101J05APR2705APR271       PVG06000600+0800  HKG08450845+0800  320";
    expect(await movements(ssim("L", leg))).toEqual([
      "ZZ105 PVG dep 2027-04-04 22:00",
      "ZZ105 HKG arr 2027-04-05 00:45",
    ]);
  });

  test.each([
    ["  ", "2027-04-05"],
    ["01", "2027-04-06"],
    ["11", "2027-04-05"],
    ["0A", "2027-04-05"],
  ])("with date variation '%s' land on %s", async (variation, date) => {
    expect((await movements(ssim("U", record(LEG, { 193: variation }))))[1]).toContain(date);
  });

  test("follow each carrier block's own mode", async () => {
    const both = ssim("L", LEG) + ssim("U", LEG.replace("101", "103")).slice(201);
    expect((await movements(both)).map((line) => line.slice(-5))).toEqual(["07:00", "08:15", "08:00", "10:15"]);
  });
});

describe("periods", () => {
  const open = "3 ZZ  1010101J04OCT2700XXX001       LIS08000800+0100  MAD09150915+0200  320";

  test.each([{ season: "S27" }, {}])("that are open-ended stop with the season: %j", async (options) => {
    expect(departureDates(await movements(ssim("U", open), options))).toEqual(
      ["04", "11", "18", "25"].map((day) => `2027-10-${day}`),
    );
  });

  test("that are open-ended and fortnightly keep their weeks in a later season", async () => {
    const dates = departureDates(
      await movements(ssim("U", record(open, { 15: "11OCT27", 36: "2" })), { season: "W27" }),
    );
    expect(dates.slice(0, 2)).toEqual(["2027-11-08", "2027-11-22"]);
  });

  test("cross the new year", async () => {
    const leg = "3 ZZ  1030101J27DEC2710JAN281       LIS08000800+0000  MAD09150915+0100  320";
    expect(departureDates(await movements(ssim("U", leg)))).toEqual(["2027-12-27", "2028-01-03", "2028-01-10"]);
  });
});

describe("the file", () => {
  const clean = ssim("U", record(LEG, { 76: "JOÃO", 173: "Y150" }));

  test.each([
    ["with a mark and blank lines", `\ufeff\n${clean}`],
    ["with CRLF and trimmed lines", clean.replace(/ *\n/g, "\r\n")],
    ["without line breaks", clean.replaceAll("\n", "")],
    ["with padding", clean.replaceAll("\n", `\n${"0".repeat(200)}\n`)],
    ["in Latin-1", Buffer.from(clean, "latin1")],
  ])("reads the same %s", async (_, content) => {
    const { requests } = await readSchedule([file("zz.ssim", content)], S27);
    expect(requests.map(({ request }) => [request.timeMinutes, request.seats])).toEqual([
      [480, 150],
      [615, 150],
    ]);
  });

  test("has every bad field listed by line and column", async () => {
    const legs = [LEG.replace("05APR27", "35APR27"), LEG.replace("08000800", "08002500"), LEG.slice(0, 50), "hello"];
    expect(
      (await errorsOf(movements(ssim("U", ...legs).replace(/ +\n/g, "\n")))).map(({ line, column }) => [line, column]),
    ).toEqual([
      [3, 15],
      [4, 44],
      [5, 51],
      [6, 1],
    ]);
  });

  test("must say which clock it is on", async () => {
    expect(await errorsOf(movements(record(LEG)))).toMatchObject([{ message: expect.stringContaining("type 2") }]);
  });

  test("only warns of wrong numbers, repeats and a missing trailer", async () => {
    const text = [
      record("2UZZ", { 195: "000002" }),
      record(LEG, { 195: "000007" }),
      record(LEG, { 195: "000008" }),
    ].join("\n");
    expect((await warningsOf(text)).map(({ message }) => message)).toEqual([
      expect.stringContaining("Records may be missing"),
      expect.stringContaining("trailer"),
      expect.stringContaining("duplicate of line 2"),
    ]);
  });

  test("gives each segment record to its own leg", async () => {
    const second = "3 ZZ  1010102J05APR2705APR271       MAD11001100+0200  FCO13301330+0200  320";
    const segment = (leg: string, element: string) => record(`4 ZZ  10101${leg}J`, { 29: `AB${element}LISMADYY  55` });
    const text = ssim("U", LEG, segment("01", "010"), second, segment("02", "050"));
    expect(await movements(text)).toEqual(await movements(ssim("U", LEG)));
    expect(await warningsOf(text)).toMatchObject([
      { line: 6, message: expect.stringContaining("line 5 is a code share") },
    ]);
  });
});

describe("as requests", () => {
  const back = "3 ZZ  1020101J05APR2708APR271234    MAD09000900+0200  LIS11001100+0100  320";

  test.each([
    ["Y150W21J12VV320", 183],
    ["Y189VV738H189", 189],
    ["72", 72],
    ["", undefined],
  ])("the cabins %s are %s seats", async (cabins, seats) => {
    expect((await read(ssim("U", record(LEG, { 173: cabins })))).requests[0].request.seats).toBe(seats);
  });

  test("a leg gives both ends and their link, on the period's clock", async () => {
    const { requests, links } = await read(ssim("U", LEG), { ...S27, utcOffsetMinutes: -540 });
    expect(requests.map(({ request }) => request)).toMatchObject([
      { airport: "LIS", kind: "departure", otherAirport: "MAD", timeMinutes: 1380, firstDate: "2027-04-04", days: "7" },
      { airport: "MAD", kind: "arrival", timeMinutes: 75, firstDate: "2027-04-05", days: "1" },
    ]);
    expect(links.map(({ link }) => link)).toMatchObject([{ dayOffset: 1, minMinutes: 135, maxMinutes: 135 }]);
  });

  test.each([
    [" ", 1],
    ["2", 3],
  ])("an onward flight with layover '%s' leaves %i days on", async (layover, dayOffset) => {
    const { links } = await read(ssim("U", record(LEG, { 138: `ZZ  102${layover}` }), back), {
      ...S27,
      airports: ["MAD"],
    });
    expect(links.map(({ link }) => link)).toMatchObject([{ dayOffset, minMinutes: 180 }]);
  });

  test("the legs of one flight turn round between them", async () => {
    const second = "3 ZZ  1010102J05APR2705APR271       MAD11001100+0200  FCO13301330+0200  320";
    const { requests, links } = await read(ssim("U", LEG, second), { ...S27, airports: ["MAD"] });
    expect(requests.map(({ request }) => request.flightMinutes)).toEqual([135, 150]);
    expect(links.map(({ link }) => link)).toMatchObject([{ dayOffset: 0, minMinutes: 45 }]);
  });

  test("what is left out is named", async () => {
    const long = record(LEG, { 22: "08NOV27", 138: "ZZ  999" });
    const { requests, issues } = await read(ssim("U", long, LEG.replace("MAD", "OPO")), { ...S27, airports: ["MAD"] });
    expect(requests).toMatchObject([{ request: { lastDate: "2027-10-25" } }]);
    expect(issues).toMatchObject([
      { line: 3, column: 22, message: expect.stringContaining("outside the period") },
      { line: 3, column: 141, message: expect.stringContaining("ZZ999") },
      { line: 4, message: expect.stringContaining("none of the period's airports") },
    ]);
  });

  test("a time off the grid is an error only at a coordinated airport", async () => {
    const text = ssim("U", LEG.replace("10151015", "10171017"));
    expect((await read(text)).issues).toMatchObject([
      { severity: "error", line: 3, column: 58, suggestions: ["10:15", "10:20"] },
    ]);
    expect((await read(text, { ...S27, airports: ["LIS"] })).issues).toEqual([]);
  });
});

test.each([
  ["J", "RFS"],
  ["J", "TRN"],
  ["U", "BUS"],
  ["V", "77F"],
])("a surface leg of service type %s and equipment %s asks for no slot", async (service, equipment) => {
  const text = ssim("U", LEG, LEG.replace(" 1010101J", `90010101${service}`).replace(/320$/, equipment));
  expect(await movements(text)).toEqual(await movements(ssim("U", LEG)));
  expect(await warningsOf(text)).toMatchObject([{ line: 4, message: expect.stringContaining("Surface legs") }]);
});
