// A simulated Lisbon summer of turnarounds, and a count of its windows that shares no code with the product.
import { formatTime, seededRandom } from "#libs/domain/index.ts";

const DAY = 1440;
const WEEK = 7 * DAY;
const CURFEW_END = 6 * 60;
const LIMITS = [
  { windowMinutes: 15, limit: 4 },
  { windowMinutes: 60, limit: 12 },
];
export const MIN_GROUND_MINUTES = 35;
const PEAKS = [7 * 60, 17 * 60];
const PATTERNS = ["1234567", "1234567", "1234567", "12345", "1357", "246"];

export const CAPACITY = [
  ...LIMITS.map((limit) => ({ airport: "LIS", kind: "TOTAL", ...limit })),
  { airport: "LIS", kind: "TOTAL", windowMinutes: 5, from: "00:00", to: formatTime(CURFEW_END - 5), limit: 0 },
];

export const WEATHER = [
  { name: "Morning fog", reductions: [{ airport: "LIS", from: "06:00", to: "10:00", limit: 50 }] },
  { name: "Evening crosswind", reductions: [{ airport: "LIS", from: "16:00", to: "20:00", limit: 60 }] },
];

/** Times are minutes after midnight. It runs all season. */
export interface Turnaround {
  readonly airline: string;
  /** Of the arrival. The departure has the next. */
  readonly flight: number;
  readonly priorityClass: "HISTORIC" | "NEW_ENTRANT" | "OTHER";
  readonly days: string;
  readonly arrival: number;
  readonly departure: number;
  /** It takes no other times. */
  readonly fixed?: boolean;
}

/** Movements in each 5 minutes of a week that repeats. */
export class Week {
  readonly #counts = new Map<number, number>();

  add({ days, arrival, departure }: Turnaround, sign = 1): void {
    for (const at of this.#instants(days, arrival, departure)) this.#counts.set(at, (this.#counts.get(at) ?? 0) + sign);
  }

  /** Whether the curfew and every window would hold with one more turnaround. */
  takes(turnaround: Turnaround): boolean {
    this.add(turnaround);
    const fits = this.#instants(turnaround.days, turnaround.arrival, turnaround.departure).every(
      (at) =>
        at % DAY >= CURFEW_END &&
        LIMITS.every(({ windowMinutes, limit }) =>
          steps(at - windowMinutes + 5, at).every((start) => this.#load(start, windowMinutes) <= limit),
        ),
    );
    this.add(turnaround, -1);
    return fits;
  }

  /** Whether it fits at any times that it may take, with at most 30 more minutes on the ground. */
  hasRoomFor(turnaround: Turnaround): boolean {
    if (turnaround.fixed) return this.takes(turnaround);
    const groundTimes = steps(MIN_GROUND_MINUTES, turnaround.departure - turnaround.arrival + 30);
    return steps(0, DAY - 5).some((arrival) =>
      groundTimes.some((ground) => this.takes({ ...turnaround, arrival, departure: arrival + ground })),
    );
  }

  #instants(days: string, ...times: number[]): number[] {
    return [...days].flatMap((day) => times.map((time) => (Number(day) * DAY + time) % WEEK));
  }

  #load(start: number, minutes: number): number {
    return steps(start, start + minutes - 5).reduce((sum, at) => sum + (this.#counts.get((at + WEEK) % WEEK) ?? 0), 0);
  }
}

function steps(first: number, last: number): number[] {
  return Array.from({ length: (last - first) / 5 + 1 }, (_, index) => first + 5 * index);
}

/** 54 historic turnarounds that fit and fill the peaks, and 4 new entrants' and 21 others' that want the peaks too. */
export function lisbonSummer(): Turnaround[] {
  const random = seededRandom(11);
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const season: Turnaround[] = [];
  const draw = (airline: string, priorityClass: Turnaround["priorityClass"], arrivals: number[]): Turnaround => {
    const arrival = pick(arrivals);
    const times = { arrival, departure: arrival + pick(steps(40, 70)) };
    return { airline, priorityClass, flight: 100 + 2 * season.length, days: pick(PATTERNS), ...times };
  };
  const peaks = PEAKS.flatMap((start) => steps(start, start + 120));
  const anyTime = [...peaks, ...peaks, ...peaks, ...steps(CURFEW_END, 22 * 60)];

  const historics = new Week();
  while (season.length < 54) {
    const historic = draw("ZH", "HISTORIC", anyTime);
    if (!historics.takes(historic)) continue;
    historics.add(historic);
    season.push(historic);
  }
  while (season.length < 58) season.push(draw("ZN", "NEW_ENTRANT", peaks));
  while (season.length < 76) season.push(draw("ZO", "OTHER", peaks));
  season.push(draw("ZO", "OTHER", [CURFEW_END - 30]));
  while (season.length < 79) {
    const inflexible = { ...draw("ZO", "OTHER", peaks), fixed: true };
    if (!historics.takes(inflexible)) season.push(inflexible);
  }
  return season;
}
