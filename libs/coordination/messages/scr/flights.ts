import { type PeriodChange } from "#libs/coordination/platform/index.ts";
import type { Addition, NewLink } from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { groupBy, MINUTES_PER_DAY } from "#libs/domain/index.ts";
import { sharesDate } from "#libs/formats/index.ts";

/** A message covers one airport. Where an earlier one asked for a new flight's other end, the two become one flight. */
export async function flightLinks({ tx, period }: PeriodChange, additions: readonly Addition[]): Promise<NewLink[]> {
  const ends = additions.filter(({ values }) => period.airportCodes.includes(values.otherAirport ?? ""));
  if (ends.length === 0) return [];
  const rows = await tx.$queryRaw<Request[]>`SELECT * FROM "Request"
    WHERE "periodId" = ${period.id}::uuid AND "otherAirport" = ${ends[0].values.airport} AND status <> 'withdrawn'
      AND airline = ANY(${[...new Set(ends.map(({ values }) => values.airline))]}::text[])`;
  const byFlight = groupBy(rows, ({ airline, flight, airport }) => `${airline} ${flight} ${airport}`);
  return ends.flatMap(({ key, values, locate }) =>
    (byFlight.get(`${values.airline} ${values.flight} ${values.otherAirport}`) ?? []).flatMap((row) => {
      const pair = [{ ...values, id: key }, row];
      const [from, to] = values.kind === "departure" ? pair : pair.reverse();
      const dayOffset = to.timeMinutes > from.timeMinutes ? 0 : 1;
      const minutes = to.timeMinutes + dayOffset * MINUTES_PER_DAY - from.timeMinutes;
      if (row.kind === values.kind || !sharesDate(from, to, dayOffset)) return [];
      return { from: from.id, to: to.id, dayOffset, minMinutes: minutes, maxMinutes: minutes, locate };
    }),
  );
}
