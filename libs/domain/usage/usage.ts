// Use it or lose it: the count for one series.
import { counted } from "../wording.ts";
import type { HeldSeries, SeriesDate } from "./held-series.ts";
import type { Matching } from "./match.ts";
import { shareOf, type UsageRules } from "./rules.ts";

/** `open` is still to come, or not yet reported. */
export type DateUse = "flown" | "justified" | "missed" | "returned" | "open";

export type UsageStatus = "lost" | "at_risk" | "on_track" | "secured" | "no_series";

export interface Usage extends Readonly<Record<DateUse, number>> {
  /** The dates held at the baseline or given since. */
  readonly base: number;
  /** How many must be flown or justified. */
  readonly needed: number;
  /** How many more may be missed. Below 0 the series is lost. */
  readonly spare: number;
  readonly status: UsageStatus;
  /** None of its first dates was used, so the coordinator may take the rest back. */
  readonly neverStarted: boolean;
  /** The arithmetic, in words. */
  readonly summary: string;
}

export function useOf(date: SeriesDate, { flown, notFlown }: Matching, isJustified: boolean): DateUse {
  if (flown.has(date)) return "flown";
  if (isJustified) return "justified";
  return date.isReturned ? "returned" : notFlown.has(date) ? "missed" : "open";
}

function whyNoSeries({ dates, regular }: HeldSeries, rules: UsageRules): string | undefined {
  const { serviceType } = regular.latest.slot.request;
  if (dates.length < rules.minSeriesDates)
    return `No series: it has ${counted(dates.length, "date")}, and a series has at least ${rules.minSeriesDates}.`;
  return serviceType && !rules.serviceTypes.includes(serviceType)
    ? `No series: service type ${serviceType} earns no historic.`
    : undefined;
}

/** `uses` has one for each of the series' dates. */
export function usageOf(series: HeldSeries, uses: readonly DateUse[], rules: UsageRules): Usage {
  const counts = { flown: 0, justified: 0, missed: 0, returned: 0, open: 0 };
  for (const use of uses) counts[use]++;
  const { flown, justified, missed, returned, open } = counts;
  const [base, used] = [uses.length, flown + justified];
  const needed = shareOf(base, rules.usagePercent);
  const spare = used + open - needed;
  const noSeries = whyNoSeries(series, rules);
  const isAtRisk = missed + returned > 0 && spare <= rules.warnAtSpareDates;
  const status = spare < 0 ? "lost" : used >= needed ? "secured" : isAtRisk ? "at_risk" : "on_track";
  const firstUses = uses.slice(0, shareOf(base, rules.startPercent));
  const parts = [
    `${flown} flown`,
    justified > 0 && `${justified} justified`,
    missed > 0 && `${missed} missed`,
    returned > 0 && `${returned} returned after the baseline`,
    open > 0 && `${open} still open`,
  ];
  return {
    ...counts,
    base,
    needed,
    spare,
    status: noSeries ? "no_series" : status,
    neverStarted: !noSeries && firstUses.length > 0 && firstUses.every((use) => use === "missed" || use === "returned"),
    summary:
      noSeries ??
      `Used ${used} of ${base} (${parts.filter(Boolean).join(", ")}). ${rules.usagePercent}% takes ${needed}.`,
  };
}
