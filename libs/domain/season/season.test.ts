import { parseSeason, seasonOf } from "./season.ts";

test.each([
  ["S26", "2026-03-29", "2026-10-24"],
  ["W26", "2026-10-25", "2027-03-27"],
  ["S27", "2027-03-28", "2027-10-30"],
  ["W27", "2027-10-31", "2028-03-25"],
])("%s runs from %s to %s", (code, firstDate, lastDate) => {
  const season = { code, firstDate, lastDate };
  expect([parseSeason(code.toLowerCase()), seasonOf(firstDate), seasonOf(lastDate)]).toEqual([season, season, season]);
});

test("other codes are no season", () => {
  expect(["S2027", "X27", ""].map(parseSeason)).toEqual([null, null, null]);
});
