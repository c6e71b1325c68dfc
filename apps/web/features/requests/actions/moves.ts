import type { AmendmentInput } from "#apps/web/generated/graphql.ts";
import { formatTime, MINUTES_PER_DAY, parseTime, type SeriesDates, shiftSeries } from "#libs/domain/index.ts";

type Moved = SeriesDates & { readonly id: string; readonly revision: number; readonly time: string };

/** Gives a request another time, `dayOffset` days from its dates. */
export function moveTo({
  request,
  time,
  dayOffset,
}: {
  request: Moved;
  time: string;
  dayOffset: number;
}): AmendmentInput {
  const { firstDate, lastDate, days, everyWeeks } = shiftSeries(request, dayOffset);
  const dates = dayOffset === 0 ? undefined : { firstDate, lastDate, days, everyWeeks };
  return { id: request.id, expectedRevision: request.revision, time, dates };
}

/** Moves a request by as much as `from` to `to`, which are times on one date. */
export function moveAlong(request: Moved, from: string, to: string): AmendmentInput {
  const [own, before, after] = [request.time, from, to].map((time) => parseTime(time) ?? 0);
  const minutes = own + after - before;
  return moveTo({ request, time: formatTime(minutes), dayOffset: Math.floor(minutes / MINUTES_PER_DAY) });
}
