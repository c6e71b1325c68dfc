import { operatingDates, parseSeason } from "#libs/domain/index.ts";
import { messagesBySeason, readSlotMessages, requestsOfLine, writeSlotMessages } from "../../index.ts";
import { errorsOf, movements, scr, warningsOf } from "../../testing/files.ts";

const ARRIVAL = "NZZ101 05APR 180320 LIS0900 J";
const ARRIVES = ["ZZ101 LIS arr 2027-04-05 09:00"];

async function linesOf(...lines: string[]) {
  return (await readSlotMessages("scr", scr(...lines))).messages[0].lines;
}

describe("the header", () => {
  test.each([
    ["a blank line first", `\n\n${scr(ARRIVAL)}`],
    ["a byte-order mark", `\ufeff${scr(ARRIVAL)}`],
    ["no reference line", ["SCR", "S27", "01OCT", "LIS", ARRIVAL].join("\n")],
    ["no type", ["S27", "01OCT", "LIS", ARRIVAL].join("\n")],
    ["a greeting", `Dear team,\n${scr(ARRIVAL)}`],
    ["lower case, indents and CRLF", scr(ARRIVAL).toLowerCase().replaceAll("\n", "  \r\n  ")],
    ["a footer in Latin-1", Buffer.from(scr(ARRIVAL, "GI OBRIGADO JOÃO"), "latin1")],
    ["UTF-16", Buffer.from(`\ufeff${scr(ARRIVAL)}`, "utf16le")],
  ])("is read with %s", async (_, content) => {
    expect(await movements(content)).toEqual(ARRIVES);
  });

  test("keeps the references, and the footer in any order", async () => {
    const text = ["SCR", "/Ops@example.org", "W27", "08OCT", "SAL", "REYT/R1", "GI Thanks", "SI one", "two"].join("\n");
    expect((await readSlotMessages("scr", text)).messages).toMatchObject([
      {
        type: "SCR",
        reference: "Ops@example.org",
        replyTo: "R1",
        airport: "SAL",
        notes: [
          { kind: "GI", text: "Thanks" },
          { kind: "SI", text: "one" },
          { kind: "SI", text: "two" },
        ],
      },
    ]);
  });

  test("needs a season, which the option can give", async () => {
    const text = ["SCR", "01OCT", "LIS", ARRIVAL].join("\n");
    expect(await errorsOf(movements(text))).toMatchObject([{ line: 4, option: "season" }]);
    expect(await movements(text, { season: "S27" })).toEqual(ARRIVES);
  });

  test("starts each further message", async () => {
    const second = scr(ARRIVAL).replace("\nLIS", "\nOPO");
    expect(await movements(`${scr(ARRIVAL, "GI BYE")}\n\n${second}`)).toEqual([
      ...ARRIVES,
      "ZZ101 OPO arr 2027-04-05 09:00",
    ]);
  });

  test("in local time gives UTC, split at the clock change", async () => {
    const text = scr("NZZ101 24OCT31OCT 0000007 180320 MAD0930 J", "/ FA.09001000/").replace("\n/\nS27", "\n/LT\nS27");
    const inWinter = text.replace("S27", "W26").replace("24OCT31OCT 0000007", "27MAR 0000060");
    expect(await movements(inWinter)).toEqual(["ZZ101 LIS arr 2027-03-27 09:30"]);
    const newYork = text.replace("S27", "W27").replace("\nLIS", "\nJFK").replace("24OCT31OCT", "31OCT07NOV");
    expect((await readSlotMessages("scr", newYork)).messages[0].lines).toMatchObject([
      { firstDate: "2027-10-31", arrival: { timeMinutes: 810 }, tags: { FA: "13001400" } },
      { firstDate: "2027-11-07", arrival: { timeMinutes: 870 }, tags: { FA: "14001500" } },
    ]);
  });
});

describe("a data line", () => {
  test.each([
    ["NU21234 05APR 186320 LGW0900 J", "U2", "1234"],
    ["NEZY123 05APR 186320 LGW0900 J", "EZY", "123"],
    ["N3O007 05APR 186320 LGW0900 J", "3O", "7"],
  ])("%s names airline %s and flight %s", async (line, airline, flight) => {
    expect(await linesOf(line)).toMatchObject([{ action: "N", arrival: { airline, flight } }]);
  });

  test.each([
    ["N ZZ102A 05APR 180320 1000LIS J", ["ZZ102A LIS dep 2027-04-05 10:00"]],
    ["HZZ101 05APR 180320 LIS2400 J", ["ZZ101 LIS arr 2027-04-06 00:00"]],
    [
      "NZZ101 ZZ102 05APR05APR 1000000 180320 LIS2200 06002LIS JJ",
      ["ZZ101 LIS arr 2027-04-05 22:00", "ZZ102 LIS dep 2027-04-07 06:00"],
    ],
    [
      "NZZ101 05APR03MAY 1000000 180320 LIS0900 J2",
      ["04-05", "04-19", "05-03"].map((day) => `ZZ101 LIS arr 2027-${day} 09:00`),
    ],
  ])("%s", async (line, expected) => {
    expect(await movements(scr(line))).toEqual(expected);
  });

  test("does not overwrite another of its flight number", async () => {
    const lines = ["NZZ101 05APR26APR 1000000 180320 LIS0900 J", "NZZ101 06APR27APR 0200000 220321 LIS0930 J"];
    expect(await movements(scr(...lines))).toHaveLength(8);
  });

  test("of a winter season takes the right year", async () => {
    const text = scr("NZZ101 31DEC 180320 LIS0900 J", "NZZ101 29FEB 180320 LIS0900 J").replace("S27", "W27");
    expect(await movements(text)).toEqual(["ZZ101 LIS arr 2027-12-31 09:00", "ZZ101 LIS arr 2028-02-29 09:00"]);
  });

  test("of a listing may lack its time and seats", async () => {
    const [line] = await linesOf("UZZ101 05APR26APR 1000000 320 LISLIS J", "/ RA.0900 /");
    expect(line).toMatchObject({ action: "U", aircraftType: "320", tags: { RA: "0900" } });
    expect([line.seats, line.arrival?.timeMinutes, operatingDates(line).length]).toEqual([undefined, undefined, 4]);
  });

  test("of a listing may have a registration, no flight, or digits for a station", async () => {
    const lines = [
      "H 9HABC 05APR 000CL6 1230OXFOXF D",
      "H  05APR 000D22 1510ANRANR D",
      "HZZ1 05APR 316772 061DPS0615 J",
    ];
    expect(await linesOf(...lines)).toMatchObject([
      { departure: { airline: "", flight: "9HABC" } },
      { departure: { airline: "", flight: "", timeMinutes: 910 } },
      { arrival: { farStation: "061", station: "DPS" } },
    ]);
    expect(await errorsOf(movements(scr(...lines.map((line) => `N${line.slice(1)}`))))).toHaveLength(3);
  });

  test.each([
    ["NZZ101 18OCT08NOV 1000000 180320 LIS0900 J", 8, "last day 30OCT (2027-10-30)"],
    ["NZZ101 31APR 180320 LIS0900 J", 8, "not a date"],
    ["NZZ101 5APR 180320 LIS0900 J", 8, "not a date"],
    ["NZZ101 26APR05APR 1000000 180320 LIS0900 J", 8, "before it starts"],
    ["NZZ101 05APR06APR 0000007 180320 LIS0900 J", 19, "No date"],
    ["NZZ101 05APR26APR 180320 LIS0900 J", 19, "weekdays"],
    ["NZZ101 05APR 180320 LIS2460 J", 21, "not a time"],
    ["NZZ101 05APR 180320 1000LIS J", 21, "space after its action code"],
    ["NZZ101 ZZ102 05APR 180320 LIS2200 0600LIS JJ", 35, "06001LIS"],
    ["NZZ101 05APR 180320 LIS0900", 28, "ends before"],
    ["NZZ101 05APR 180320 LIS0900 J3", 29, "frequency rate"],
    ["NZZ101 05APR 180320 LIS0900 J PLEASE", 31, "follows the last field"],
    ["Greetings", 1, "SI or GI"],
  ])("%s is refused at column %i", async (line, column, cause) => {
    expect(await errorsOf(movements(scr(line)))).toMatchObject([
      { line: 6, column, message: expect.stringContaining(cause) },
    ]);
  });

  test("after the footer is pointed out", async () => {
    expect(await warningsOf(scr(ARRIVAL, "SI THANKS", ARRIVAL))).toMatchObject([{ line: 8 }]);
  });
});

describe("additional information", () => {
  const turnaround = "NZZ101 ZZ102 05APR 180320 LHRMAD2350 00401MAD JJ";

  test.each([[[turnaround, "/ FA.23300020 MT.045/"]], [[`${turnaround}/FA.23300020`, "/MT.045  /"]]])(
    "gives flexibility and ground time: %j",
    async (lines) => {
      const [line] = await linesOf(...lines);
      expect(requestsOfLine("scr", line, "LIS", 60)).toMatchObject({
        ends: [
          { firstDate: "2027-04-06", timeMinutes: 50, otherAirport: "MAD", maxEarlierMinutes: 20, maxLaterMinutes: 30 },
          { firstDate: "2027-04-06", timeMinutes: 100, days: "2" },
        ],
        turnaround: { dayOffset: 0, minMinutes: 45, hasOwnBounds: true },
        warnings: [],
      });
    },
  );

  test("that is not used is named", async () => {
    const [line] = await linesOf(turnaround, "/ FA.08000900 TA.NORTH RE.CSTNA/");
    const { warnings } = requestsOfLine("scr", line, "LIS", 0);
    expect(warnings.map(({ field }) => field).sort()).toEqual(["FA", "RE", "TA"]);
  });
});

test("a writer splits a period at the season's end", async () => {
  const [line] = await linesOf("NZZ101 18OCT25OCT 1000000 180320 LIS0900 J");
  const messages = messagesBySeason("SCR", "LIS", [{ ...line, lastDate: "2027-11-08" }], "2027-05-01");
  expect(writeSlotMessages(messages).split("\n")).toEqual([
    ...["SCR", "/", "S27", "01MAY", "LIS", "NZZ101 18OCT25OCT 1000000 180320 LISLIS0900 J", ""],
    ...["SCR", "/", "W27", "01MAY", "LIS", "NZZ101 01NOV08NOV 1000000 180320 LISLIS0900 J", ""],
  ]);
});

test("a note cannot pass for a data line", async () => {
  const notes = [{ kind: "SI" as const, text: `x\n${ARRIVAL}\n${"word ".repeat(40)}` }];
  const text = writeSlotMessages([{ type: "SCR", season: parseSeason("S27")!, airport: "LIS", lines: [], notes }]);
  expect(
    text
      .trim()
      .split("\n")
      .slice(4)
      .filter((line) => !line.startsWith("SI ") || line.length > 69),
  ).toEqual([]);
});
