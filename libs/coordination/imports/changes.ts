import { valuesOf } from "#libs/coordination/requests/index.ts";
import {
  formatTime,
  type MovementKind,
  type PriorityClass,
  type RequestValues,
  type SeriesDates,
} from "#libs/domain/index.ts";
import { changedFields, type MergedRequest } from "./merge/index.ts";

/** What an import does to one request. */
export interface ImportChange extends SeriesDates {
  readonly action: "add" | "change" | "withdraw";
  readonly row?: number;
  readonly airline: string;
  readonly flight: string;
  readonly airport: string;
  readonly kind: MovementKind;
  readonly otherAirport?: string;
  readonly time: number;
  readonly priorityClass: PriorityClass;
  readonly detail?: string;
}

const DATE_FIELDS: readonly (keyof RequestValues)[] = ["firstDate", "lastDate", "days", "everyWeeks"];

function describeDates({ firstDate, lastDate, days, everyWeeks }: SeriesDates): string {
  return `${firstDate} to ${lastDate} on ${days}${everyWeeks === 2 ? " fortnightly" : ""}`;
}

/** `time 09:00 → 09:30`, with the field's name in words. */
function describeField(name: keyof RequestValues, before: RequestValues, after: RequestValues): string {
  const isTime = /timeMinutes$/i.test(name);
  const [from, to] = [before[name], after[name]].map((value) =>
    value === undefined ? "none" : isTime ? formatTime(Number(value)) : String(value),
  );
  const words = (isTime ? name.replace("Minutes", "") : name.replace("flightMinutes", "durationInMinutes")).replace(
    /[A-Z]/g,
    (letter) => ` ${letter.toLowerCase()}`,
  );
  return `${words} ${from} → ${to}`;
}

function detailOf({ row, values }: MergedRequest, isRelinked: boolean): string {
  if (!row) return "";
  const before = { ...valuesOf(row), rejectionCost: row.rejectionCost ?? undefined };
  const names = changedFields(row, values);
  return [
    ...names.filter((name) => !DATE_FIELDS.includes(name)).map((name) => describeField(name, before, values)),
    ...(names.some((name) => DATE_FIELDS.includes(name))
      ? [`dates ${describeDates(before)} → ${describeDates(values)}`]
      : []),
    ...(isRelinked ? ["links"] : []),
  ].join("; ");
}

/** In the file's order, with withdrawals last. `relinked` has the keys of the requests whose links change. */
export function describeChanges(merged: readonly MergedRequest[], relinked: ReadonlySet<string>): ImportChange[] {
  const changes = merged.flatMap((request): ImportChange[] => {
    const {
      airline,
      flight,
      airport,
      kind,
      otherAirport,
      timeMinutes: time,
      firstDate,
      lastDate,
      days,
    } = request.values;
    const action = request.incoming ? (request.row ? "change" : "add") : "withdraw";
    const detail = action === "change" ? detailOf(request, relinked.has(request.key)) : undefined;
    const row = request.incoming?.locate("flight").row;
    const priorityClass = request.values.priorityClass ?? "other";
    const series = { airline, flight, airport, kind, otherAirport, time, firstDate, lastDate, days };
    return detail === "" ? [] : [{ action, row, ...series, priorityClass, detail }];
  });
  const last = Number.MAX_SAFE_INTEGER;
  return changes.sort((a, b) => (a.row ?? last) - (b.row ?? last));
}
