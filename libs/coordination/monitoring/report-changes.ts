// What an upload or a clearing makes of the stored reports. Nothing here needs a database.
import {
  airlinesByFlights,
  counted,
  type DateRange,
  type FlownMovement,
  type HeldFlight,
  isError,
  isoDate,
  mergeReports,
  type ReportedSpan,
  spansOf,
  withoutDates,
} from "#libs/domain/index.ts";
import {
  type ColumnChoice,
  type FileIssue,
  type FlownFile,
  type NamedFile,
  readFlown,
  type ReadOptions,
  type ScheduleScope,
} from "#libs/formats/index.ts";
import { dayOfMinute } from "./assess.ts";
import { packMovements, type StoredReport, unpackReport } from "./records.ts";

export interface ChangedReport extends StoredReport {
  readonly movementCount: number;
}

interface UploadTask {
  readonly file: NamedFile;
  readonly options: ReadOptions;
  readonly scope: ScheduleScope;
  readonly covers?: DateRange;
  /** On the period's clock. */
  readonly nowMinute: number;
  readonly stored: readonly StoredReport[];
  readonly earlierColumns: readonly (readonly ColumnChoice[])[];
  readonly designators: readonly string[];
  readonly slots: readonly (HeldFlight & { readonly airport: string })[];
}

export interface PlannedUpload extends Omit<FlownFile, "movements"> {
  /** One for each airport in the file. `covered` is what the file itself covers there. */
  readonly reports: readonly (ChangedReport & {
    readonly covered: readonly ReportedSpan[];
    readonly added: number;
    readonly corrected: number;
    readonly unchanged: number;
    readonly isChanged: boolean;
  })[];
}

const MAX_NAMED = 10;

function someOf(names: readonly string[]): string {
  return (
    names.slice(0, MAX_NAMED).join(", ") + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "")
  );
}

/** What would have slots count as missed by mistake. */
function doubtsAbout(airport: string, movements: readonly FlownMovement[], task: UploadTask): string[] {
  const spans = spansOf(movements, task.covers);
  const days = new Set(movements.map(({ minute }) => dayOfMinute(minute)));
  const first = dayOfMinute(Math.min(...spans.map(({ fromMinute }) => fromMinute)));
  const last = dayOfMinute(Math.max(...spans.map(({ toMinute }) => toMinute)));
  const empty = Array.from({ length: last - first + 1 }, (_, at) => first + at).filter((day) => !days.has(day));
  const known = new Set(task.designators);
  const unknown = [...new Set(movements.map(({ airline }) => airline))].filter((airline) => !known.has(airline));
  return [
    last > dayOfMinute(task.nowMinute) && `The file covers ${airport} up to ${isoDate(last)}, which is still to come.`,
    empty.length > 0 &&
      `${airport} has no movement on ${counted(empty.length, "date")} that the file covers, whose slots count as not flown: ${someOf(empty.map(isoDate))}.`,
    unknown.length > 0 &&
      `No airline has these designators, so their flights at ${airport} use no slot: ${someOf(unknown.sort())}.`,
  ].flatMap((message) => message || []);
}

export async function planUpload(task: UploadTask): Promise<PlannedUpload> {
  const { file, scope, covers, stored } = task;
  const { movements: byAirport, ...read } = await readFlown(file, scope, task.options, task.earlierColumns);
  if (read.issues.some(isError)) return { ...read, reports: [] };
  const doubts: string[] = [];
  const reports = [...byAirport].map(([airport, written]) => {
    const slots = task.slots.filter((slot) => slot.airport === airport);
    const airlines = airlinesByFlights(written, slots, task.designators);
    const movements = written.map((one) => ({ ...one, airline: airlines.get(one.airline) ?? one.airline }));
    if (airlines.size > 0) {
      const pairs = [...airlines].map(([code, airline]) => `${code} as ${airline}`).sort();
      doubts.push(`By the numbers and times of their flights at ${airport}, these are read: ${pairs.join(", ")}.`);
    }
    doubts.push(...doubtsAbout(airport, movements, task));
    const before = unpackReport(stored.find((report) => report.airport === airport) ?? { movements: "[]", spans: [] });
    const covered = spansOf(movements, covers);
    const merged = mergeReports(before, { movements, spans: covered }, scope);
    const { added, corrected, spans, unrepeated, movements: all } = merged;
    if (unrepeated.length > 0) {
      const names = unrepeated.map(
        ({ airline, flight, minute }) => `${airline}${flight} on ${isoDate(dayOfMinute(minute))}`,
      );
      doubts.push(
        `Earlier reports at ${airport} have flights that this file lacks or cancels. They stay flown unless you clear their dates first: ${someOf(names)}.`,
      );
    }
    const textOf = (own: typeof spans): string => own.map((span) => [span.kind, span.fromMinute, span.toMinute]).join();
    return {
      ...{ airport, spans, covered, added, corrected },
      movements: packMovements(all),
      movementCount: all.length,
      unchanged: movements.length - added - corrected,
      isChanged: added + corrected > 0 || textOf(spans) !== textOf(before.spans),
    };
  });
  const warnings = doubts.map((message): FileIssue => ({ file: file.name, severity: "warning", message }));
  return { ...read, issues: [...warnings, ...read.issues], reports };
}

export function planClearing(stored: StoredReport, dates: DateRange): ChangedReport {
  const { movements, spans } = withoutDates(unpackReport(stored), dates);
  return { airport: stored.airport, spans, movements: packMovements(movements), movementCount: movements.length };
}
