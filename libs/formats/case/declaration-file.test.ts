import { formatTime } from "#libs/domain/index.ts";
import { readCaseFiles, readDeclaration, templateGrid, writeCsv, writeXlsx } from "../index.ts";
import { CASE, caseFiles, errorsOf, file, S27 } from "../testing/files.ts";
import { limitOfHeading } from "./limit-heading.ts";

const LIS = { ...S27, airports: ["LIS"] };
const read = (content: string | Uint8Array, scope = LIS) => readDeclaration(file("declaration", content), scope);
const hoursOf = ({ fromMinutes, untilMinutes }) => `${formatTime(fromMinutes)}-${formatTime(untilMinutes)}`;
const SEASON = "2027-03-28,2027-10-30,1234567";

test.each([
  ["Arrivals (per 15 mins)", { kind: "arrival", windowMinutes: 15 }],
  ["Total R60", { kind: "total", windowMinutes: 60 }],
  [
    "T2 departing passengers /120, every 15 min (85%)",
    {
      kind: "departure",
      counts: "passengers",
      terminals: ["2"],
      windowMinutes: 120,
      stepMinutes: 15,
      loadFactorPercent: 85,
    },
  ],
  [
    "Terminal 2E Schengen arrivals, seats per 2 hours, advisory",
    {
      kind: "arrival",
      counts: "seats",
      terminals: ["2E"],
      markets: ["schengen"],
      windowMinutes: 120,
      enforce: "advisory",
    },
  ],
  ...["Stands D-F", "Stands (code D, E, F)", "Code D+ stands"].map((heading) => [
    heading,
    { kind: "total", counts: "stands", aircraftSizes: ["D", "E", "F"], windowMinutes: 5, stepMinutes: 5 },
  ]),
  ["Non-Schengen arrivals", { kind: "arrival", markets: ["international"] }],
  ["Domestic/Schengen arrivals", { kind: "arrival", markets: ["domestic", "schengen"] }],
  ["Departures rolling 60 by 10", { kind: "departure", windowMinutes: 60, stepMinutes: 10 }],
  ["Stands (10 min buffer)", { kind: "total", counts: "stands", bufferMinutes: 10, windowMinutes: 5, stepMinutes: 5 }],
  ["Stands D F", undefined],
  ["Non-EU arrivals", undefined],
  ["Departures, pier B", undefined],
  ["Arrivals and departures", undefined],
  ["T1 T2 departures", undefined],
])("the heading %s is read in full or not at all", (heading, limit) => {
  expect(limitOfHeading(heading)).toEqual(limit);
});

describe("a published declaration", () => {
  const HOURS = [
    ["Hour (local)", "Arrivals", "Total (rolling 60 min)", "T1 departing passengers", "Stands"],
    ["0000-0559", "closed", "closed", "", "20"],
    ["0600-2259", "20", "38", "1,800", "20"],
    ["2300-2359", "0", "0", "", "20"],
  ];
  const QUOTAS = [
    ["Name", "From", "Until", "Per", "Limit", "Counts"],
    ["Evening noise", "21:00", "07:00", "season", "2.125", "noise"],
    ["Shoulder", "06:00", "07:00", "night", "6", ""],
  ];
  const pasted = [...HOURS, [], ...QUOTAS].map((cells) => cells.join("\t")).join("\r\n");

  test("is read whole from one paste, in local time, with its closed hours as one curfew", async () => {
    const { windows, bands, quotas } = (await read(pasted)).declared;
    expect(bands.map((band) => `${band.kind} ${hoursOf(band)} ${band.limit}`)).toEqual([
      "total 23:00-06:00 0",
      "total 06:00-07:00 6",
    ]);
    expect(windows.find(({ counts }) => counts === "passengers")).toMatchObject({ terminals: ["1"], limit: 1800 });
    expect(windows.filter(({ counts }) => counts === "stands")).toHaveLength(3);
    expect(quotas).toMatchObject([{ per: "period", limit: 2.125, fromMinutes: 1260, untilMinutes: 420 }]);
    expect([...windows, ...bands, ...quotas].every(({ localTime }) => localTime)).toBe(true);
  });

  test("reads the same from two worksheets", async () => {
    const workbook = await writeXlsx([
      { name: "Runway", grid: HOURS },
      { name: "Night", grid: QUOTAS },
    ]);
    expect((await read(workbook)).declared).toEqual((await read(pasted)).declared);
  });

  test("is refused where a heading would be taken for plain movements", async () => {
    expect(await errorsOf(read("Hour,Departures (seats in pier B)\n7,900"))).toMatchObject([{ line: 1, column: 2 }]);
  });
});

describe("the layout of a declaration", () => {
  const PLAIN = "Hour,Arrivals,T1 departing passengers,T1 arriving passengers\n6,20,3700,3550\n7,25,3600,3500";

  test.each([
    [
      "a row of groups above",
      ",Runway,Terminal 1 passengers,\nHour,Arrivals,Departures,Arrivals\n6,20,3700,3550\n7,25,3600,3500",
    ],
    ["merged headings", "Hour,Arrivals,T1 passengers,\n,,D,A\n6,20,3700,3550\n7,25,3600,3500"],
    [
      "the hours across",
      "Hour,6,7\nArrivals,20,25\nTerminal 1\nDeparting passengers,3700,3600\nArriving passengers,3550,3500",
    ],
    [
      "a title for each table",
      "Hour,Arrivals\n6,20\n7,25\n\nTerminal 1 passengers\nHour,Departures,Arrivals\n6,3700,3550\n7,3600,3500",
    ],
    ["its header on each page", PLAIN.replace("\n7", `\n${PLAIN.split("\n")[0]}\n7`)],
  ])("may have %s", async (_layout, text) => {
    expect((await read(text)).declared).toEqual((await read(PLAIN)).declared);
  });

  test("may have a worksheet for each table, and warns of one that it leaves", async () => {
    const sheet = (name: string, text: string) => ({ name, grid: text.split("\n").map((line) => line.split(",")) });
    const { declared, warnings } = await read(
      await writeXlsx([
        sheet("Runway", "Hour,Arrivals\n6,20\n7,25"),
        sheet("Terminal", "Hour,T1 departing passengers,T1 arriving passengers\n6,3700,3550\n7,3600,3500"),
        sheet("Contacts", "Office,Phone\nTower,123"),
      ]),
    );
    expect(declared).toEqual((await read(PLAIN)).declared);
    expect(warnings.filter(({ message }) => message.includes("not read"))).toMatchObject([
      { file: expect.stringContaining("Contacts") },
    ]);
  });

  test.each([
    ["a bad amount, with the hours across", "Hour,6,7,8\nArrivals,20,25,2x", { line: 2, column: 4 }],
    ["an amount that is too large", "Hour,Total,Arrivals\n6,1,2\n7,1,2000000", { line: 3, column: 3 }],
    ["a bad heading, once", "Hour,T1 passengers (0.85%)\n6,1\n7,1", { line: 1, column: 2 }],
    ["a title that may change what counts", "Dublin terminal 1 figures\nHour,Departures\n6,3700", { line: 1 }],
    ["tables that only their titles tell apart", "Hour,Total\n6,20\n\nWeekend\nHour,Total\n6,10", { line: 6 }],
    ["noise points that may be thousands", "Name;Per;Limit;Counts\nNight;season;2.500;noise", { line: 2, column: 3 }],
    ["a total with no span", "Name,From,Until,Limit\nNight,23:00,06:00,26", { line: 2, field: "per" }],
  ])("is refused at %s", async (_fault, text, place) => {
    expect(await errorsOf(read(text))).toMatchObject([place]);
  });

  test.each(["Until\n23:00,06:00", "To,Per\n23:00,06:00,night", "To,Per\n23:00,05:59,night"])(
    "closes a curfew of %j for seven hours",
    async (ends) => {
      const { bands } = (await read(`Name,Limit,From,${ends.replace("\n", "\nCurfew,closed,")}`)).declared;
      expect(bands.map(hoursOf)).toEqual(["23:00-06:00"]);
    },
  );

  test("may set off thousands, where they can be nothing else", async () => {
    const quotas = (...rows: string[]) => `Name;Per;Limit;Counts\n${rows.join("\n")}`;
    const { declared } = await read(
      `Hour;T1 passengers\n6;3,000\n\n${quotas("A;season;480,000;", "B;season;5,150;QC")}`,
    );
    expect([...declared.windows, ...declared.quotas].map(({ limit }) => limit)).toEqual([3000, 480000, 5150]);
    expect(await errorsOf(read(quotas("A;week;2,125;QC", "B;night;26,000;")))).toMatchObject([
      { line: 2 },
      { line: 3 },
    ]);
  });

  test("is shown by its templates", async () => {
    const template = async (kind) => (await read(writeCsv(templateGrid(kind, "2026-12-01")))).declared;
    expect(await template("declaration")).toMatchObject({
      bands: [{ limit: 0 }],
      quotas: [{ per: "week" }, { counts: "noise" }],
    });
    expect((await template("quotas")).quotas.map(hoursOf)).toEqual(["23:30-06:00"]);
  });
});

test("quotas.csv is read alone, and its last step is the one before its end", async () => {
  const text = `name,airport,kind,first_date,last_date,days,from,to,per,limit\nNight,LIS,total,${SEASON},23:30,05:55,period,11\u202f200`;
  expect((await read(text)).declared.quotas.map(hoursOf)).toEqual(["23:30-06:00"]);
});

describe("a case", () => {
  const withRow = (cells: Record<string, string>) => {
    const row = { kind: "total", window_minutes: "60", limit: "10", ...cells };
    const text = `airport,first_date,last_date,days,from,to,${Object.keys(row)}\nLIS,${SEASON},00:00,23:55,${Object.values(row)}`;
    return readCaseFiles(caseFiles({ "capacities.csv": text }));
  };
  const withQuotas = (...rows: string[]) => {
    const header = "name,airport,kind,from,to,first_date,last_date,days,per,limit,counts,enforce";
    const text = [header, ...rows.map((row) => `Night,LIS,total,23:00,05:55,${row}`)].join("\n");
    return readCaseFiles(caseFiles({ "quotas.csv": text }));
  };

  test.each([
    [{ counts: "passengers", load_factor: "0.85" }, "load_factor"],
    [{ counts: "passengers", load_factor: "120" }, "load_factor"],
    [{ counts: "seats", load_factor: "85" }, "load_factor"],
    [{ counts: "bags" }, "counts"],
    [{ enforce: "??" }, "enforce"],
    [{ aircraft_size: "D G" }, "aircraft_size"],
    [{ service_type: "JC" }, "service_type"],
    [{ counts: "noise", limit: "2.3" }, "limit"],
    [{ counts: "seats", limit: "2.5" }, "limit"],
    [{ counts: "stands" }, "window_minutes"],
    [{ counts: "stands", window_minutes: "5", kind: "arrival" }, "kind"],
    [{ counts: "stands", window_minutes: "5", buffer_minutes: "7" }, "buffer_minutes"],
    [{ unlinked_minutes: "45" }, "unlinked_minutes"],
  ])("with the limit %j is refused at %s", async (cells, field) => {
    expect(await errorsOf(withRow(cells))).toMatchObject([{ file: "capacities.csv", line: 2, field }]);
  });

  test.each([
    [`${SEASON},period,91,,`, "per"],
    [`${SEASON},week,92,,`, "limit"],
    [`${SEASON},week,91,noise,`, "counts"],
    [`${SEASON},week,91,,advisory`, "enforce"],
    ["2027-04-01,2027-10-30,1234567,week,91,,", "first_date"],
  ])("with a second quota row %s is refused at %s", async (row, field) => {
    const errors = await errorsOf(withQuotas(`${SEASON},week,91,movements,hard`, row));
    expect(errors).toMatchObject([{ file: "quotas.csv", line: 3, field }]);
  });

  test.each([
    [{ airline: "TP" }, "airline", "They have ZZ"],
    [{ terminal: "2" }, "terminal", "None has any"],
    [{ counts: "passengers" }, "counts", "has seats"],
  ])("warns that %j counts nothing", async (cells, field, words) => {
    const { warnings } = await withRow(cells);
    expect(warnings).toContainEqual(
      expect.objectContaining({ file: "capacities.csv", line: 2, field, message: expect.stringContaining(words) }),
    );
  });

  test("has no warning for a filter that matches", async () => {
    const capacities = CASE["capacities.csv"].replace("limit", "limit,airline").replace(/\d$/gm, "$&,zz tp");
    expect((await readCaseFiles(caseFiles({ "capacities.csv": capacities }))).warnings).toEqual([]);
  });
});

describe("what a title, a note or a name says is read, or said not to be", () => {
  const HOURS = "Hour;Arrivals\n06-22;20";
  const CURFEW = "Name;From;Until;Limit\nCurfew;23:00;06:00;closed";

  test.each([
    [`Hour (UTC);Arrivals\n6;20\n\nNight restrictions (local time)\n${CURFEW}`, true],
    [`Hour (local);Arrivals\n6;20\n\nNight restrictions (UTC)\n${CURFEW}`, undefined],
    [`Hour (local);Arrivals\n6;20\n\nIssued at 12:00 (UTC)\n${CURFEW}`, true],
    [CURFEW.replace("Until", "Until (local)"), true],
    ["Name;Hours (LT);Per;Limit\nCurfew;23:00-06:00;night;closed", true],
  ])("the clock of %j", async (text, localTime) => {
    const { bands } = (await read(text)).declared;
    expect(bands.map((band) => [hoursOf(band), band.localTime])).toEqual([["23:00-06:00", localTime]]);
  });

  test.each([
    ["15 minute limits", { windowMinutes: 15 }],
    ["R10", { windowMinutes: 10, stepMinutes: 5 }],
    ["Non-Schengen flights", { markets: ["international"] }],
    ["North Terminal", { terminals: ["North"] }],
    ["Advisory limits", { enforce: "advisory" }],
  ])("the title %s", async (title, limit) => {
    expect((await read(`${title}\n${HOURS}`)).declared.windows).toMatchObject([limit]);
  });

  test("a quota's unit and direction", async () => {
    const { declared } = await read("Name;Applies to;Per;Limit;Unit\nNight;Departures;season;2735;QC");
    expect(declared.quotas).toMatchObject([{ kind: "departure", counts: "noise" }]);
  });

  test.each([
    [`Saturdays only\n${HOURS}`, /title "Saturdays only" is not read/],
    [`Pier B\n${HOURS}`, /title "Pier B" is not read/],
    [`S27, 10 min values\n${HOURS}`, /title .* is not read/],
    ["Hour;Arrivals (cargo)\n6;2", /without its note/],
    [`${HOURS}\n\nLocal time\n${CURFEW}`, /names no clock/],
    ["Name;Per;Limit\nNoise budget;season;2735", /counts each movement as 1/],
    [CURFEW.replace("Curfew", "No arrivals"), /arrivals and departures alike/],
  ])("%j is warned of", async (text, message) => {
    expect((await read(text)).warnings.map((each) => each.message)).toContainEqual(expect.stringMatching(message));
  });

  test("an airport's name is no market", async () => {
    expect((await read(`Lisbon International Airport\n${HOURS}`)).warnings).toHaveLength(1);
  });
});
