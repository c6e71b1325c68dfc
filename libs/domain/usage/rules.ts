import { errorAt, type Issue } from "../issue.ts";

/** The numbers by which a season's use is judged. Regimes differ in every one. */
export interface UsageRules {
  /** The share of a series that must be flown or justified. */
  readonly usagePercent: number;
  /** The fewest dates on one weekday that make a series. */
  readonly minSeriesDates: number;
  /** Parts of one flight this near in time are one series. */
  readonly sameSeriesMinutes: number;
  /** A gap of this many weeks cuts the historic period. */
  readonly gapWeeks: number;
  /** Shorter gaps are filled, while they make up no more of the series' span than this. */
  readonly maxGapsPercent: number;
  /** A series with no flight in this first share of its dates is flagged. 0 flags none. */
  readonly startPercent: number;
  /** An airline is warned once it may miss no more dates than this. */
  readonly warnAtSpareDates: number;
  /** A flight uses a slot of its number this far away at most. */
  readonly matchMinutes: number;
  /** A flight further than this from its slot is flagged. One under another number must be within it. */
  readonly offTimeMinutes: number;
  /** An aircraft with this many more seats than its slot is flagged. */
  readonly extraSeatsPercent: number;
  /** The letters of the service types that earn historics. A slot that states none does. */
  readonly serviceTypes: string;
}

export const DEFAULT_USAGE_RULES: UsageRules = {
  usagePercent: 80,
  minSeriesDates: 5,
  sameSeriesMinutes: 60,
  gapWeeks: 5,
  maxGapsPercent: 20,
  startPercent: 20,
  warnAtSpareDates: 1,
  matchMinutes: 720,
  offTimeMinutes: 15,
  extraSeatsPercent: 10,
  serviceTypes: "JSFMQCHL",
};

const RANGES: Readonly<Record<Exclude<keyof UsageRules, "serviceTypes">, readonly [number, number]>> = {
  usagePercent: [0, 100],
  minSeriesDates: [1, 53],
  sameSeriesMinutes: [0, 720],
  gapWeeks: [1, 53],
  maxGapsPercent: [0, 100],
  startPercent: [0, 100],
  warnAtSpareDates: [0, 53],
  matchMinutes: [0, 1440],
  offTimeMinutes: [0, 720],
  extraSeatsPercent: [0, 1000],
};

export function checkUsageRules(rules: UsageRules): Issue[] {
  const issues = Object.entries(RANGES).flatMap(([field, [min, max]]) => {
    const value = rules[field as keyof typeof RANGES];
    return value >= min && value <= max ? [] : errorAt(field, "INVALID_VALUE", `Give a number from ${min} to ${max}.`);
  });
  if (!/^[A-Z]{1,26}$/.test(rules.serviceTypes))
    issues.push(errorAt("serviceTypes", "INVALID_VALUE", "Give the letters of service types, such as JCF."));
  return issues;
}

/** How many of `count` dates make up a percentage, rounded up. */
export function shareOf(count: number, percent: number): number {
  return Math.ceil((count * percent) / 100);
}
