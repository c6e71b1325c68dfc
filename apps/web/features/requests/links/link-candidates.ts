import { operatingDays, type SeriesDates } from "#libs/domain/index.ts";
import { spanBetween } from "../form/values.ts";

type End = SeriesDates & { readonly time: string };

interface Candidate<Other> {
  readonly other: Other;
  /** From the earlier end to the next time that the later one operates. */
  readonly days: number;
  readonly minutes: number;
}

/** `others` as partners of `request`: those that meet it within a day first, and of those the nearest in time. */
export function rankCandidates<Other extends End>(
  request: End,
  leads: boolean,
  others: readonly Other[],
): Candidate<Other>[] {
  const own = new Set(operatingDays(request));
  const candidates = others.map((other) => {
    const span = (leads ? spanBetween(request.time, other.time) : spanBetween(other.time, request.time))!;
    const meets = operatingDays(other).some((day) => own.has(leads ? day - span.days : day + span.days));
    return { other, meets, ...span };
  });
  return candidates.sort((a, b) => Number(b.meets) - Number(a.meets) || a.minutes - b.minutes);
}
