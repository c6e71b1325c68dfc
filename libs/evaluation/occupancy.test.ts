import { Occupancy } from "./index.ts";
import {
  arrival,
  at,
  between,
  capacity,
  departure,
  link,
  ONE_DAY,
  ONE_WEEK,
  pinsOf,
  problemOf,
  scenario,
} from "./testing/builders.ts";

const held = departure("HELD", "08:00");
const occupancyOf = (limit: number) =>
  new Occupancy(
    problemOf([held], {
      ...ONE_WEEK,
      capacities: [capacity(limit, { windowMinutes: 15, ...between("06:00", "22:00") })],
      scenarios: [scenario("Fog", 1)],
    }),
    [0],
  );
const wanted = departure("NEW", "08:05");

test("a request fits up to the limit, and is told every full window past it", () => {
  expect(occupancyOf(2).check({ requests: [wanted] })).toEqual({ fits: true, fullWindows: [], faults: [] });
  const { fits, fullWindows } = occupancyOf(1).check({ requests: [wanted] });
  expect(fits).toBe(false);
  expect(fullWindows).toMatchObject(
    [at("07:55"), at("08:00")].map((startMinutes) => ({ requestId: "NEW", startMinutes, load: 1, limit: 1 })),
  );
});

test("a held request does not block itself, nor does one that is lifted out, and asking changes nothing", () => {
  const occupancy = occupancyOf(1);
  expect(occupancy.check({ requests: [held], shifts: [5] }).fits).toBe(true);
  expect(occupancy.check({ requests: [wanted], without: ["HELD"] }).fits).toBe(true);
  expect(occupancy.check({ requests: [wanted] }).fits).toBe(false);
});

test("requests that come together count against each other, and their links are checked", () => {
  const requests = [arrival("IN", "12:00"), departure("OUT", "12:10")];
  expect(occupancyOf(1).check({ requests }).fits).toBe(false);
  expect(occupancyOf(2).check({ requests, links: [link("IN", "OUT", 30)] })).toMatchObject({
    fits: false,
    faults: [{ rule: "turnaround" }],
  });
});

test("slots can be given, moved and handed back", () => {
  const occupancy = occupancyOf(1);
  occupancy.add(held, 60);
  expect([0, 55].map((shift) => occupancy.check({ requests: [wanted], shifts: [shift] }).fits)).toEqual([true, false]);
  occupancy.remove("HELD");
  expect(occupancy.check({ requests: [wanted], shifts: [55] }).fits).toBe(true);
});

test("free capacity is that of the tightest window and date, and null under no limit", () => {
  const freeAt = (query: object) => {
    const free = occupancyOf(3).freeCapacity({
      airport: "CAN",
      kind: "arrival",
      ...ONE_WEEK,
      days: "1234567",
      ...query,
    });
    return ["03:00", "07:45", "07:50", "08:10", "08:15"].map((time) => free[at(time) / 5].free);
  };
  expect(freeAt({})).toEqual([null, 3, 2, 2, 3]);
  expect(freeAt({ days: "2" })).toEqual([null, 3, 3, 3, 3]);
  expect(freeAt({ ...ONE_DAY, scenario: "Fog" })).toEqual([null, 1, 0, 0, 1]);
});

describe("a turnaround beside a held slot", () => {
  const chain = { requests: [arrival("IN", "07:30"), departure("OUT", "08:00")], links: [link("IN", "OUT", 30, 30)] };

  test("the nearest free times are those at which its other end fits too", () => {
    expect(occupancyOf(1).nearestFree({ requests: [wanted] })).toMatchObject({
      earlier: { timeMinutes: at("07:45") },
      later: { timeMinutes: at("08:15") },
    });
    expect(occupancyOf(1).nearestFree(chain)).toMatchObject({
      earlier: { shiftMinutes: -15 },
      later: { shiftMinutes: 15 },
    });
  });

  test("it is placed near its wish, at its pins, or proven not to fit", () => {
    expect(occupancyOf(1).place(chain)).toEqual([15, 15]);
    expect(occupancyOf(1).place({ ...chain, rules: { pins: pinsOf({ OUT: -20 }) } })).toEqual([-20, -20]);
    expect(occupancyOf(1).place({ ...chain, rules: { pins: pinsOf({ IN: 0 }) } })).toBe("impossible");
    expect(occupancyOf(1).place({ ...chain, rules: { maxShiftMinutes: 10 } })).toBe("impossible");
  });
});
