import { addDays, seededRandom, type Enforcement, type Link, type Problem, type Shifts } from "#libs/domain/index.ts";
import { capacity, departure, FIRST_DATE, link, problemOf, scenario } from "./builders.ts";
import { randomTraits } from "./random-limits.ts";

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

/** A tiny case under some of the limits beyond the runway, each hard, `new_only` or advisory. */
export function withTinyLimits(problem: Problem, seed: number): Problem {
  const random = seededRandom(seed + 3_000_000);
  const pick = <T>(...items: T[]) => items[Math.floor(random() * items.length)];
  const some = <T>(rows: T[]) =>
    rows
      .filter(() => random() < 0.6)
      .map((row) => ({ ...row, enforce: pick<Enforcement>("hard", "hard", "new_only", "new_only", "advisory") }));
  const { firstDate, lastDate } = problem;
  const stands = { counts: "stands", bufferMinutes: pick(0, 5), unlinkedMinutes: pick(5, 15) } as const;
  const night = { name: "Night", airport: "CAN", kind: "total", firstDate, lastDate, days: "1234567" } as const;
  const band = { fromMinutes: pick(1425, 1435), toMinutes: pick(0, 10), per: pick("period", "week") } as const;
  const byId = new Map(problem.requests.map((request) => [request.id, request]));
  const isAtOneAirport = ({ fromId, toId }: Link) => byId.get(fromId)!.airport === byId.get(toId)!.airport;
  return {
    ...problem,
    requests: problem.requests.map((request) => ({ ...request, ...randomTraits(random) })),
    // Stands rest on what reading a case checks: that an aircraft leaves from where it arrived.
    links: problem.links.filter((each) => byId.get(each.fromId)!.kind === "departure" || isAtOneAirport(each)),
    capacities: [
      ...problem.capacities.map((row) => ({ ...row, enforce: pick<Enforcement>("hard", "new_only", "advisory") })),
      ...some([
        capacity(pick(250, 320), { counts: "passengers", loadFactorPercent: 85, terminals: ["1"], windowMinutes: 15 }),
        capacity(pick(300, 450), { counts: "seats", kind: pick("arrival", "departure"), windowMinutes: 10 }),
        capacity(1, { airlines: ["AA"], windowMinutes: 10 }),
        capacity(pick(1, 2), stands),
        capacity(pick(0, 1), { ...stands, aircraftSizes: ["E"], fromMinutes: pick(0, 1430) }),
      ]),
    ],
    quotas: some([{ ...night, ...band, counts: pick("noise", "movements"), limit: pick(1, 2) } as const]),
  };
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
