import { createClock } from "#apps/web/shell/clock.ts";
import { asStepLine, excesses, limitCurve } from "./curves.ts";

const week = { firstDate: "2027-03-29", lastDate: "2027-04-04" };
const localClock = createClock("airport", {
  ...week,
  utcOffset: "+00:00",
  airports: [{ code: "CAN", timeZone: "Asia/Shanghai" }],
  timeZones: [{ name: "Asia/Shanghai", offsets: [{ from: "2027-01-01T00:00Z", offsetMinutes: 480 }] }],
});
const always = { ...week, days: "1234567", airport: "CAN", fromMinutes: 0, toMinutes: 1435 };
const limit = (fields = {}) => ({ ...always, kind: "total", windowMinutes: 15, stepMinutes: 5, limit: 10, ...fields });
const monday = { airport: "CAN", date: "2027-03-29", family: limit(), localClock };
const at = (points, ...times) => times.map((minutes) => points[minutes / 5][1]);

test("the lowest runway limit that applies on the date is drawn", () => {
  const others = [limit({ days: "2", limit: 1 }), limit({ counts: "seats", limit: 2 })];
  const curve = limitCurve(monday, [limit(), limit({ toMinutes: 355, limit: 0 }), ...others]);
  expect(at(curve, 355, 360)).toEqual([0, 10]);
});

test("a limit in local time is drawn on the period's clock", () => {
  const tuesdayNight = limit({ localTime: true, days: "2", toMinutes: 55 });
  expect(at(limitCurve(monday, [tuesdayNight]), 0, 955, 960, 1015, 1020)).toEqual([null, null, 10, 10, null]);
});

test("a percentage is rounded down, within the cut's hours and airport", () => {
  const cut = { ...always, limit: 75, limitUnit: "percent" };
  const cuts = [
    { ...cut, fromMinutes: 720, toMinutes: 775 },
    { ...cut, airport: "SZX" },
  ];
  expect(at(limitCurve(monday, [limit()], cuts), 715, 720, 775, 780)).toEqual([10, 7, 7, 10]);
});

test("an excess is counted only in declared windows", () => {
  const counts = Object.assign(Array(288).fill(0), { 285: 8, 286: 13, 287: 13 });
  const load = counts.map((count, step) => [step * 5, count] as const);
  expect(excesses(load, limitCurve(monday, [limit()])).filter(Boolean)).toEqual([3, 3]);
  expect(excesses(load, limitCurve(monday, [limit({ stepMinutes: 10 })])).filter(Boolean)).toEqual([3]);
});

test("a limit is held for its window and no longer", () => {
  const curve = asStepLine(limitCurve(monday, [limit({ stepMinutes: 60 })]), 15);
  expect(at(curve, 60, 70, 75)).toEqual([10, 10, null]);
});
