import { canonicalAirport, directoryZone, findAirport } from "./airports.ts";

test.each([
  ["EHAM", "AMS"],
  ["KJFK", "JFK"],
  ["AMS", "AMS"],
  ["ZZZZ", "ZZZZ"],
  ["", ""],
])("the one code of %j is %j", (code, expected) => {
  expect(canonicalAirport(code)).toBe(expected);
});

test.each([
  ["CUU", "America/Chihuahua", "its coordinates"],
  ["SCCI", "America/Punta_Arenas", "its coordinates"],
  ["PNT", "America/Punta_Arenas", "its coordinates"],
  ["BBA", "America/Coyhaique", "its coordinates"],
  ["BAX", "Asia/Barnaul", "its coordinates"],
  ["STM", "America/Santarem", "its coordinates"],
  ["PSC", "America/Los_Angeles", "its coordinates"],
  ["CTM", "America/Cancun", "the directory, since its coordinates are over the border"],
  ["YKL", "America/Toronto", "the directory, since it is next to that zone"],
  ["LRS", "Europe/Athens", "the directory, since its coordinates are at sea"],
  ["BGQ", "America/Anchorage", "the directory, since its coordinates are a namesake's"],
  ["URC", "Asia/Shanghai", "China's timetables"],
])("%s is in %s, by %s", (code, zone) => {
  expect(directoryZone(code)).toBe(zone);
});

test("an airport is found by either code", async () => {
  const facts = { name: expect.stringContaining("Schiphol"), timeZone: "Europe/Amsterdam" };
  expect(await Promise.all(["AMS", "EHAM", "Q1Q"].map(findAirport))).toMatchObject([facts, facts, null]);
});
