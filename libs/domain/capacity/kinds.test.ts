import fc from "fast-check";
import {
  addDays,
  canShareLimit,
  needsNewRoom,
  operatingDays,
  usesSameRoom,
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
  expect(needsNewRoom(shifted(), wanted)).toBe(room === "new");
  expect(usesSameRoom(shifted(), wanted)).toBe(room === "same");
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
      expect(needsNewRoom(held, wanted)).toBe(instants(wanted).some((minute) => !instants(held).includes(minute)));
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
  expect(canShareLimit({ firstDate, lastDate, capacities: [row] }, [shifted()])(other)).toBe(expected);
});
