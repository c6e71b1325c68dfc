import { addDays, seededRandom, type Problem, type Shifts } from "#libs/domain/index.ts";
import { capacity, departure, FIRST_DATE, link, problemOf, scenario } from "./builders.ts";

const REACH_MINUTES = 10;

/** Five requests around one midnight, with forks, cycles, curfews and ragged dates: few enough to enumerate. */
export function tinyCase(seed: number): Problem {
  const random = seededRandom(seed);
  const pick = <T>(...items: T[]) => items[Math.floor(random() * items.length)];
  const requests = Array.from({ length: 5 }, (_, index) => {
    const time = pick("23:45", "23:50", "23:55", "00:00", "00:05");
    const firstDate = addDays(FIRST_DATE, time < "12:00" ? 1 : 0);
    return departure(`R${index}`, time, {
      airline: pick("AA", "BB"),
      airport: pick("CAN", "CAN", "SZX"),
      kind: pick("arrival", "departure"),
      firstDate,
      lastDate: addDays(firstDate, pick(0, 1)),
      maxEarlierMinutes: pick(0, 5, REACH_MINUTES),
      maxLaterMinutes: pick(5, REACH_MINUTES),
      rejectionCost: pick(undefined, undefined, 2),
    });
  });
  const links = requests.flatMap((from) =>
    requests.flatMap((to) => {
      const dayOffset = Number(to.firstDate > from.firstDate);
      const minutes = to.timeMinutes + dayOffset * 1440 - from.timeMinutes;
      if (from.kind === to.kind || minutes < 0 || minutes > 30 || random() > 0.35) return [];
      return link(from.id, to.id, Math.max(0, minutes + pick(-5, 0, 5)), pick(undefined, minutes + 5), dayOffset);
    }),
  );
  return problemOf(requests, {
    lastDate: addDays(FIRST_DATE, 2),
    links,
    capacities: [
      capacity(2, { windowMinutes: 15 }),
      capacity(1, { kind: pick("arrival", "departure"), windowMinutes: 10, stepMinutes: pick(5, 10) }),
      capacity(pick(0, 1), { airport: "SZX", toMinutes: 5 }),
    ],
    scenarios: [
      scenario("Fog", 50, { limitUnit: "percent", toMinutes: 10 }),
      scenario("Wind", pick(0, 1), { fromMinutes: 1425, days: pick("1", "12") }),
    ],
  });
}

/** Every allocation of a tiny case within its requests' own limits, feasible or not. */
export function everyAllocation({ requests }: Problem): Shifts[] {
  return requests.reduce<Shifts[]>(
    (starts, { maxEarlierMinutes = 0, maxLaterMinutes = 0 }) => {
      const outcomes = [null, -10, -5, 0, 5, 10].filter(
        (shift) => shift === null || (-shift <= maxEarlierMinutes && shift <= maxLaterMinutes),
      );
      return starts.flatMap((start) => outcomes.map((shift) => [...start, shift]));
    },
    [[]],
  );
}

export function seeds(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}
