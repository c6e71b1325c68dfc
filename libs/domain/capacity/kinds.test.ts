import fc from "fast-check";
import {
  addDays,
  canShareLimit,
  needsNewRoom,
  operatingDays,
  usesSameRoom,
  type LimitRows,
  type ShiftedRequest,
  type SlotRequest,
} from "../index.ts";

// Mondays and Wednesdays at 23:30.
const series: SlotRequest = {
  id: "A",
  airline: "ZZ",
  flight: "101",
  airport: "LIS",
  kind: "departure",
  timeMinutes: 1410,
  firstDate: "2027-04-05",
  lastDate: "2027-04-28",
  days: "13",
};
const shifted = (changes: Partial<SlotRequest> = {}, shiftMinutes = 0) => ({
  request: { ...series, ...changes },
  shiftMinutes,
});
const NONE = { capacities: [] };
const NEXT_DAYS = { firstDate: "2027-04-06", lastDate: "2027-04-29", days: "24" };

test.each<[string, ShiftedRequest, "same" | "less" | "new"]>([
  ["nothing changed", shifted(), "same"],
  ["another flight number and aircraft", shifted({ flight: "7", seats: 300, aircraftType: "359" }), "same"],
  ["the same dates written another way", shifted({ firstDate: "2027-04-02", everyWeeks: 1 }), "same"],
  ["another time moved back to the one held", shifted({ timeMinutes: 1380 }, 30), "same"],
  ["the next days moved back over midnight", shifted({ ...NEXT_DAYS, timeMinutes: 10 }, -40), "same"],
  ["a weekday dropped", shifted({ days: "1" }), "less"],
  ["every other week", shifted({ everyWeeks: 2 }), "less"],
  ["one date added", shifted({ lastDate: "2027-05-03" }), "new"],
  ["five minutes later", shifted({}, 5), "new"],
  ["a whole day later", shifted({}, 1440), "new"],
  ["another airport", shifted({ airport: "OPO" }), "new"],
  ["an arrival", shifted({ kind: "arrival" }), "new"],
])("%s", (_, wanted, room) => {
  expect(needsNewRoom(NONE, shifted(), wanted)).toBe(room === "new");
  expect(usesSameRoom(NONE, shifted(), wanted)).toBe(room === "same");
});

test("new room is needed exactly where an operation's instant is not held", () => {
  const any = fc
    .tuple(fc.nat(2), fc.constantFrom("1234567", "135", "246"), fc.constantFrom(1, 2), fc.constantFrom(-1440, 0, 5))
    .map(([later, days, everyWeeks, shiftMinutes]) =>
      shifted({ firstDate: addDays(series.firstDate, later), days, everyWeeks }, shiftMinutes),
    );
  const instants = ({ request, shiftMinutes }: ShiftedRequest) =>
    operatingDays(request).map((day) => day * 1440 + request.timeMinutes + shiftMinutes);
  fc.assert(
    fc.property(any, any, (held, wanted) => {
      expect(needsNewRoom(NONE, held, wanted)).toBe(
        instants(wanted).some((minute) => !instants(held).includes(minute)),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each<[string, ShiftedRequest, boolean]>([
  ["55 minutes before", shifted({}, -55), true],
  ["an hour before", shifted({}, -60), false],
  ["55 minutes after, past midnight", shifted({ ...NEXT_DAYS, timeMinutes: 25, kind: "arrival" }), true],
  ["an hour after", shifted({ ...NEXT_DAYS, timeMinutes: 30 }), false],
  ["at another airport", shifted({ airport: "OPO" }), false],
])("whether a movement %s can share an hourly limit", (_, other, expected) => {
  const { airport, firstDate, lastDate } = series;
  const hours = { windowMinutes: 60, stepMinutes: 5, fromMinutes: 0, toMinutes: 1435 };
  const row = { airport, kind: "total" as const, firstDate, lastDate, days: "1234567", ...hours, limit: 9 };
  expect(canShareLimit({ capacities: [row] }, [shifted()])(other)).toBe(expected);
});

describe("a change of aircraft or terminal", () => {
  const { airport, firstDate, lastDate } = series;
  const always = { airport, kind: "total", firstDate, lastDate, days: "1234567", fromMinutes: 0, toMinutes: 1435 };
  const windows = (more: object) => ({ capacities: [{ ...always, windowMinutes: 60, stepMinutes: 5, ...more }] });
  const night = (more = {}) => ({
    capacities: [],
    quotas: [{ ...always, name: "Night", counts: "noise", fromMinutes: 1380, toMinutes: 355, ...more }],
  });
  const held = { seats: 180, terminal: "1", aircraftSize: "C", noisePoints: 0.5 };
  const flow = { counts: "passengers", terminals: ["1"] };

  test.each([
    ["more seats on the runway", windows({}), { seats: 200 }, 0, false],
    ["more seats in a terminal", windows(flow), { seats: 200 }, 0, true],
    ["fewer seats", windows(flow), { seats: 150 }, 0, false],
    ["more seats and fewer passengers", windows(flow), { seats: 200, passengers: 150 }, 0, false],
    ["more seats under an advisory limit", windows({ ...flow, enforce: "advisory" }), { seats: 200 }, 0, false],
    ["more seats after the last window", windows({ ...flow, toMinutes: 1350 }), { seats: 200 }, 0, false],
    ["more seats in the last window", windows({ ...flow, toMinutes: 1355 }), { seats: 200 }, 0, true],
    ["out of a limited terminal", windows(flow), { terminal: "2" }, 0, false],
    ["into a limited terminal", windows({ ...flow, terminals: ["2"] }), { terminal: "2" }, 0, true],
    ["a larger stand", windows({ counts: "stands", aircraftSizes: ["E"] }), { aircraftSize: "E" }, 0, true],
    ["a larger aircraft on any stand", windows({ counts: "stands" }), { aircraftSize: "E" }, 0, false],
    ["louder at night", night(), { noisePoints: 1 }, 0, true],
    ["louder with a slot before the night", night(), { noisePoints: 1 }, -35, false],
    ["louder after midnight, in Monday's night", night({ days: "1" }), { noisePoints: 1 }, 60, true],
    ["louder after midnight, with only Tuesday's night limited", night({ days: "2" }), { noisePoints: 1 }, 60, false],
  ])("%s", (_, rows, change, shiftMinutes, needsRoom) => {
    const [before, after] = [held, { ...held, ...change }].map((traits) => shifted(traits, shiftMinutes));
    expect(needsNewRoom(rows as LimitRows, before, after)).toBe(needsRoom);
  });
});
