import {
  checkName,
  checkSeries,
  isError,
  MINUTES_PER_DAY,
  modulo,
  type Link,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { airportSpelling } from "../airport-spelling.ts";
import { linkTable, REQUEST_COLUMNS } from "../case/requests.ts";
import { flightNumberOf } from "../cells/flight.ts";
import { errorIn, quote, type FileIssue, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import { roundedRows, roundLink, roundRequest } from "../rounding.ts";
import { atTimeOfDay, sharesDate, withDates } from "../series.ts";
import { clockOfColumn } from "../table/clock-names.ts";
import { issueInRow, readTable } from "../table/read.ts";
import { clocksNamed, unknownZone, type Clock } from "../zones/clock.ts";
import { toUtc } from "../zones/local-series.ts";
import type { ScheduleLink, ScheduleParts, ScheduleRequest, ScheduleScope } from "./types.ts";

/** A case's columns, but an airline needs ids only for links. */
export const IMPORTED_REQUEST_COLUMNS = { ...REQUEST_COLUMNS, id: { ...REQUEST_COLUMNS.id, required: false as const } };

/** A row, or one of its parts where it crosses a clock change. */
interface Part extends ScheduleRequest {
  /** Days from the row's dates to the part's. */
  readonly dayOffset: number;
}

function onPeriodClock(
  row: ScheduleRequest,
  clock: Clock | undefined,
  scope: ScheduleScope,
  issues: FileIssue[],
): Part[] {
  const { request, placeOf } = row;
  // Dates that cannot be walked are refused later, with the request's other issues.
  if (checkSeries(request).some(isError)) return [{ ...row, dayOffset: 0 }];
  if (!clock) {
    issues.push(errorIn(placeOf("airport"), unknownZone(request.airport)));
    return [];
  }
  const { parts, issues: found } = toUtc(request, [{ airport: request.airport, clock, minutes: request.timeMinutes }]);
  issues.push(...found.map(({ severity, message }) => ({ ...placeOf("timeMinutes"), severity, message })));
  return parts.map(({ dates, utcMinutes }, index) => {
    const { dates: moved, timeMinutes, dayOffset } = atTimeOfDay(dates, utcMinutes[0] + scope.utcOffsetMinutes);
    const historic = request.historicTimeMinutes;
    const historicTimeMinutes =
      historic === undefined ? undefined : modulo(historic + timeMinutes - request.timeMinutes, MINUTES_PER_DAY);
    const id = index === 0 ? request.id : `${request.id}/${index + 1}`;
    return { ...row, request: { ...withDates(request, moved), id, timeMinutes, historicTimeMinutes }, dayOffset };
  });
}

function linksBetween(link: Link, from: readonly Part[], to: readonly Part[]): Link[] {
  const links = from.flatMap((a) =>
    to.map((b) => ({ a: a.request, b: b.request, dayOffset: link.dayOffset + b.dayOffset - a.dayOffset })),
  );
  const joined = links.length > 1 ? links.filter(({ a, b, dayOffset }) => sharesDate(a, b, dayOffset)) : [];
  return (joined.length > 0 ? joined : links.slice(0, 1)).map(({ a, b, dayOffset }) => ({
    ...link,
    fromId: a.id,
    toId: b.id,
    dayOffset,
  }));
}

function readLinks(
  file: OpenFile,
  partsById: ReadonlyMap<unknown, readonly Part[]>,
  options: ReadOptions,
  issues: FileIssue[],
): ScheduleLink[] {
  const table = linkTable(file, { ...options, sheet: "links" });
  for (const issue of table.issues) issues.push(issue);
  return table.rows.flatMap(({ line, values }) => {
    const [from, to] = (["fromId", "toId"] as const).map((end) => {
      if (!partsById.has(values[end]))
        issues.push(errorIn(table.placeOf(line, end), `No request has the id ${quote(values[end])}.`));
      return partsById.get(values[end]) ?? [];
    });
    return linksBetween(values, from, to).map((link) => ({
      link,
      hasOwnBounds: true,
      placeOf: (field?: string) => table.placeOf(line, field),
    }));
  });
}

function onGrid(parts: ScheduleParts, scope: ScheduleScope): ScheduleParts {
  const requests = parts.requests.map((row) => ({ ...row, request: roundRequest(row.request, scope.lastDate) }));
  const byId = new Map(
    parts.requests.map(({ request }, index) => [request.id, [request, requests[index].request] as const]),
  );
  const links = parts.links.map((row) => ({ ...row, link: roundLink(row.link, byId) }));
  const places = [
    ...requests
      .filter(({ request }, index) => request !== parts.requests[index].request)
      .map(({ placeOf }) => placeOf("timeMinutes")),
    ...links.filter(({ link }, index) => link !== parts.links[index].link).map(({ placeOf }) => placeOf()),
  ];
  return { requests, links, issues: [...parts.issues, ...roundedRows(places)] };
}

/** A table of requests, and one of links between their ids. */
export async function scheduleOfTables(
  requestFile: OpenFile,
  linkFile: OpenFile | undefined,
  scope: ScheduleScope,
  options: ReadOptions,
): Promise<ScheduleParts> {
  const table = readTable(requestFile, IMPORTED_REQUEST_COLUMNS, { ...options, sheet: options.sheet ?? "requests" });
  const issues = [...table.issues];
  const clock = clockOfColumn(table, "timeMinutes", options);
  const clockAt = typeof clock === "number" ? () => () => clock : await clocksNamed(clock, scope.airports, scope);
  const spell = airportSpelling(scope.airports);
  // A link to a row that could not be read is no error of its own.
  const partsById = new Map<unknown, readonly Part[]>(table.brokenRows.map(({ values }) => [values.id, []]));
  const requests = table.rows.flatMap(({ line, values }) => {
    const id = values.id ?? `row ${line}`;
    values.airport = spell(values.airport);
    values.otherAirport &&= spell(values.otherAirport);
    const badId = checkName("id", id)
      .map((issue) => issueInRow(table, line, issue))
      .at(0);
    const request: SlotRequest = { ...values, id, flight: flightNumberOf(values.airline, values.flight) };
    const row = { request, hasOwnId: values.id !== undefined, placeOf: (field?: string) => table.placeOf(line, field) };
    const issue =
      badId ??
      (partsById.has(id)
        ? errorIn(row.placeOf("id"), `The id ${quote(id)} is used twice.`)
        : !scope.airports.includes(values.airport) &&
          errorIn(
            row.placeOf("airport"),
            `${quote(values.airport)} is not in this period. The period's airports are ${scope.airports.join(", ")}.`,
          ));
    if (issue) issues.push(issue);
    const parts = issue ? [] : onPeriodClock(row, clockAt(values.airport), scope, issues);
    if (!partsById.has(id)) partsById.set(id, parts);
    return parts;
  });
  const parts = { requests, links: linkFile ? readLinks(linkFile, partsById, options, issues) : [], issues };
  return options.roundTimes ? onGrid(parts, scope) : parts;
}
