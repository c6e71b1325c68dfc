// What a series earns in the next equivalent season.
import { carryDays, weeklyDays } from "../season/equivalent.ts";
import type { DateRange } from "../season/series.ts";
import { counted } from "../wording.ts";
import type { UsageRules } from "./rules.ts";
import type { Usage } from "./usage.ts";

/** `provisional` has dates still open that it needs. `undecided` is used enough, but its period is the coordinator's to set. */
export type HistoricOutcome = "historic" | "provisional" | "undecided" | "lost" | "no_series";

export interface Earned {
  readonly outcome: HistoricOutcome;
  /** Day numbers in the next season: those that it earns, or would have. */
  readonly days: readonly number[];
  readonly explanation: string;
}

/** One weekday's days, cut at each long gap. */
function stretchesOf(days: readonly number[], gapWeeks: number): number[][] {
  const stretches: number[][] = [];
  days.forEach((day, index) => {
    if (index === 0 || (day - days[index - 1]) / 7 > gapWeeks) stretches.push([]);
    stretches[stretches.length - 1].push(day);
  });
  return stretches;
}

/** `days` are those of the base, on one weekday and in order. */
export function earnedBy(
  days: readonly number[],
  { status, summary, open }: Pick<Usage, "status" | "summary" | "open">,
  seasons: { readonly from: DateRange; readonly to: DateRange },
  rules: UsageRules,
): Earned {
  const earned = (outcome: HistoricOutcome, held: readonly number[], ...notes: (string | false)[]): Earned => ({
    outcome,
    days: carryDays(held, seasons.from, seasons.to),
    explanation: [summary, ...notes].filter(Boolean).join(" "),
  });
  if (status === "no_series") return earned("no_series", days);
  const all = stretchesOf(days, rules.gapWeeks).map((held) => ({
    held,
    filled: weeklyDays(held[0], held[held.length - 1]),
  }));
  const kept = all.filter(({ held }) => held.length >= rules.minSeriesDates);
  const cut = all.length > 1 && `A gap of ${rules.gapWeeks} weeks or more cuts its period.`;
  if (kept.length === 0) return earned("no_series", days, cut, `No part has ${rules.minSeriesDates} dates.`);
  const [held, filled] = [kept.flatMap((part) => part.held), kept.flatMap((part) => part.filled)];
  if (status === "lost") return earned("lost", filled);
  const dropped = kept.length < all.length && `A part with fewer than ${rules.minSeriesDates} dates earns nothing.`;
  const [gapWeeks, spanWeeks] = [filled.length - held.length, (days[days.length - 1] - days[0]) / 7 + 1];
  if (100 * gapWeeks > rules.maxGapsPercent * spanWeeks) {
    const gaps = `Its gaps are ${gapWeeks} of ${spanWeeks} weeks, over ${rules.maxGapsPercent}%, so the coordinator decides its period.`;
    return earned("undecided", held, cut, dropped, gaps);
  }
  if (status === "secured") return earned("historic", filled, cut, dropped);
  return earned("provisional", filled, cut, dropped, `It depends on the ${counted(open, "open date")}.`);
}
