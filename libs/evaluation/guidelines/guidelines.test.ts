import { DEFAULT_GUIDELINES, DEFAULT_WEIGHTS, type Rules } from "#libs/domain/index.ts";
import { evaluate } from "../evaluate.ts";
import { Occupancy } from "../occupancy.ts";
import { arrival, between, capacity, departure, link, ONE_WEEK, problemOf } from "../testing/builders.ts";
import { guidelineBreaches } from "./breaches.ts";
import { unservableRequests } from "./unservable.ts";

const RULES: Rules = { guidelines: DEFAULT_GUIDELINES };
const STILL = { maxEarlierMinutes: 0, maxLaterMinutes: 0 };

describe("a movement that no time could serve", () => {
  const closed = [capacity(0, { airport: "SZX", ...between("11:00", "13:00") })];
  const day = (more = {}) =>
    problemOf(
      [arrival("IN", "09:00"), departure("OUT", "10:00"), arrival("END", "12:00", { airport: "SZX", ...more })],
      {
        links: [link("IN", "OUT", 45), link("OUT", "END", 120, 120)],
        capacities: closed,
      },
    );
  const faultsOf = (problem: ReturnType<typeof day>, shifts: (number | null)[], rules: Rules) =>
    evaluate(problem, shifts, DEFAULT_WEIGHTS, rules).faults.map(({ rule }) => rule);

  test("is listed only if its whole range is closed", () => {
    expect(unservableRequests(day({ ...STILL, maxLaterMinutes: 60 }))).toEqual(["END"]);
    expect(unservableRequests(day({ ...STILL, maxLaterMinutes: 65 }))).toEqual([]);
    expect(unservableRequests(day(), { maxShiftMinutes: 60 })).toEqual(["END"]);
  });

  test("releases its flight's turnarounds under the guidelines, and nothing else", () => {
    expect(faultsOf(day(STILL), [0, null, null], RULES)).toEqual([]);
    expect(faultsOf(day(STILL), [0, null, null], {})).toEqual(["linked_together"]);
    expect(faultsOf(day(STILL), [0, 0, null], RULES)).toEqual(["linked_together"]);
    expect(faultsOf(day(), [0, null, null], RULES)).toEqual(["linked_together"]);
  });
});

describe("ground time", () => {
  const requests = [arrival("A", "09:00"), departure("D", "10:00")];
  const turn = (maxMinutes?: number) => problemOf(requests, { links: [link("A", "D", 40, maxMinutes)] });

  test("may grow by the setting, and beyond it is a breach but no fault", () => {
    expect(guidelineBreaches(turn(), [0, 30], RULES)).toEqual([]);
    expect(guidelineBreaches(turn(), [-5, 30], RULES)).toMatchObject([{ rule: "ground_time", requestIds: ["A", "D"] }]);
    expect(evaluate(turn(), [-5, 30], DEFAULT_WEIGHTS, RULES).feasible).toBe(true);
  });

  test("may be what the turnaround states, or what is held", () => {
    const held = [
      { requestId: "A", shiftMinutes: 0 },
      { requestId: "D", shiftMinutes: 90 },
    ];
    expect(guidelineBreaches(turn(200), [0, 90], RULES)).toEqual([]);
    expect(guidelineBreaches(turn(), [0, 90], { ...RULES, held })).toEqual([]);
  });

  test("is kept by the nearest free times", () => {
    const problem = { ...turn(), capacities: [capacity(0, { kind: "departure", ...between("09:00", "11:55") })] };
    const proposal = { requests: requests.toReversed(), links: problem.links };
    const arrivalShift = (rules: Rules) =>
      new Occupancy(problem, [null, null]).nearestFree({ ...proposal, rules }).later?.chain[1].shiftMinutes;
    expect([arrivalShift({}), arrivalShift(RULES)]).toEqual([0, 90]);
  });
});

test.each([
  ["on other weekdays", {}, [5, 0], 1],
  ["of which one is rejected", {}, [5, null], 0],
  ["whose times may differ", { timesMayDiffer: true }, [5, 0], 0],
  ["of other flights", { flight: "2" }, [5, 0], 0],
  ["that share a date", { days: "12" }, [5, 0], 0],
])("two series %s", (_, more, shifts, breaches) => {
  const requests = [
    departure("MON", "10:00", { ...ONE_WEEK, days: "1" }),
    departure("TUE", "10:00", { ...ONE_WEEK, days: "2", ...more }),
  ];
  expect(guidelineBreaches(problemOf(requests, ONE_WEEK), shifts, RULES)).toHaveLength(breaches);
});
