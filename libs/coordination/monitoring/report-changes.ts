// What an upload or a clearing makes of the stored reports. Nothing here needs a database.
import {
  counted,
  type DateRange,
  type FlownMovement,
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
  readonly stored: readonly StoredReport[];
  readonly earlierColumns: readonly (readonly ColumnChoice[])[];
  readonly designators: readonly string[];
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
function doubtsAbout(airport: string, movements: readonly FlownMovement[], task: UploadTask): FileIssue[] {
  const spans = spansOf(movements, task.covers);
  const days = new Set(movements.map(({ minute }) => dayOfMinute(minute)));
  const first = dayOfMinute(Math.min(...spans.map(({ fromMinute }) => fromMinute)));
  const last = dayOfMinute(Math.max(...spans.map(({ toMinute }) => toMinute)));
  const empty = Array.from({ length: last - first + 1 }, (_, at) => first + at).filter((day) => !days.has(day));
  const known = new Set(task.designators);
  const unknown = [...new Set(movements.map(({ airline }) => airline))].filter((airline) => !known.has(airline));
  return [
    empty.length > 0 &&
      `${airport} has no movement on ${counted(empty.length, "date")} that the file covers, whose slots count as not flown: ${someOf(empty.map(isoDate))}.`,
    unknown.length > 0 &&
      `No airline has these designators, so their flights at ${airport} use no slot: ${someOf(unknown.sort())}.`,
  ].flatMap((message) => (message ? { file: task.file.name, severity: "warning", message } : []));
}

export async function planUpload(task: UploadTask): Promise<PlannedUpload> {
  const { file, scope, covers, stored } = task;
  const { movements: byAirport, ...read } = await readFlown(file, scope, task.options, task.earlierColumns);
  if (read.issues.some(isError)) return { ...read, reports: [] };
  const reports = [...byAirport].map(([airport, movements]) => {
    const before = unpackReport(stored.find((report) => report.airport === airport) ?? { movements: "[]", spans: [] });
    const covered = spansOf(movements, covers);
    const { added, corrected, spans, movements: all } = mergeReports(before, { movements, spans: covered }, scope);
    const textOf = (own: typeof spans): string => own.map((span) => [span.kind, span.fromMinute, span.toMinute]).join();
    return {
      ...{ airport, spans, covered, added, corrected },
      movements: packMovements(all),
      movementCount: all.length,
      unchanged: movements.length - added - corrected,
      isChanged: added + corrected > 0 || textOf(spans) !== textOf(before.spans),
    };
  });
  const doubts = [...byAirport].flatMap(([airport, movements]) => doubtsAbout(airport, movements, task));
  return { ...read, issues: [...doubts, ...read.issues], reports };
}

export function planClearing({
  stored,
  dates,
}: {
  readonly stored: StoredReport;
  readonly dates: DateRange;
}): ChangedReport {
  const { movements, spans } = withoutDates(unpackReport(stored), dates);
  return { airport: stored.airport, spans, movements: packMovements(movements), movementCount: movements.length };
}
