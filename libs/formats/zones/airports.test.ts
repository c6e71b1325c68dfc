import { canonicalAirport } from "./airports.ts";

test.each([
  ["EHAM", "AMS"],
  ["KJFK", "JFK"],
  ["AMS", "AMS"],
  ["ZZZZ", "ZZZZ"],
  ["", ""],
])("the one code of %j is %j", (code, expected) => {
  expect(canonicalAirport(code)).toBe(expected);
});
