import { dayNumber } from "#libs/domain/index.ts";
import { divideSeries } from "./index.ts";

const MONDAY = dayNumber("2027-04-05");
const without = (weeks: number[], series) =>
  divideSeries({ firstDate: "2027-04-05", ...series }, (day) => weeks.includes(Math.floor((day - MONDAY) / 7)), String)
    .filter(({ value }) => !value)
    .map(({ dates }) => Object.values(dates).join(" "));

test.each([
  ["1234567", "2027-04-25", ["2027-04-05 2027-04-11 1234567", "2027-04-19 2027-04-25 1234567"]],
  ["1234567", "2027-05-30", ["2027-04-05 2027-04-11 1234567", "2027-04-19 2027-05-30 1234567"]],
  ["1", "2027-05-31", ["2027-04-05 2027-04-05 1", "2027-04-19 2027-05-31 1"]],
])("a weekly series on %s to %s without its second week is weekly before and after", (days, lastDate, parts) => {
  expect(without([1], { days, lastDate })).toEqual(parts);
});

test("what is truly fortnightly stays one series", () => {
  expect(without([1, 3], { days: "13", lastDate: "2027-05-05" })).toEqual(["2027-04-05 2027-05-05 13 2"]);
  expect(without([4], { days: "1", lastDate: "2027-05-03", everyWeeks: 2 })).toEqual(["2027-04-05 2027-04-19 1 2"]);
});
