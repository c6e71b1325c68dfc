import { readSlotMessages } from "./read.ts";

const read = (line: string, type = "SIR") => readSlotMessages("query", [type, "S27", "01MAR", "LIS", line].join("\n"));
const SEASON = { firstDate: "2027-03-28", lastDate: "2027-10-30", days: "1234567" };
const [ZZ, ALL] = [{ airline: "ZZ" }, { arrivals: {}, departures: {} }];

test.each([
  ["QZZ ZZ", { arrivals: ZZ, departures: ZZ }],
  ["qzz001", { arrivals: { ...ZZ, flight: "1" } }],
  ["Q ZZ102", { departures: { ...ZZ, flight: "102" } }],
  ["Q3U 3U", { arrivals: { airline: "3U" }, departures: { airline: "3U" } }],
  ["QQR QR", { arrivals: { airline: "QR" }, departures: { airline: "QR" } }],
  ["QZZ ZZ 01JUN30JUN", { arrivals: ZZ, departures: ZZ, firstDate: "2027-06-01", lastDate: "2027-06-30" }],
  ["Q ZZ 01JUN30JUN 1030000", { departures: ZZ, firstDate: "2027-06-01", lastDate: "2027-06-30", days: "13" }],
  ["QQQQ QQQ 05APR", { ...ALL, firstDate: "2027-04-05", lastDate: "2027-04-05", days: "1" }],
  ["QQQQ", ALL],
  ["QQQ", ALL],
  ["Q QQQ", { departures: {} }],
])("%s", async (line, query) => {
  const { messages, issues } = await read(line);
  expect([messages[0].queries, issues]).toEqual([[{ ...SEASON, ...query, line: 5 }], []]);
});

test.each([
  ["QZZ ZZ", "SCR", /belongs in a SIR or a WIR/],
  ["QANTAS", "SIR", /not an airline or a flight/],
  ["Q", "WIR", /ends before/],
  ["QZZ ZZ 01JUN30NOV", "SIE", /outside S27/],
])("%s in a %s is an error on its line", async (line, type, message) => {
  expect((await read(line, type)).issues).toMatchObject([
    { severity: "error", line: 5, message: expect.stringMatching(message) },
  ]);
});
