import { knownZones } from "#libs/coordination/periods/index.ts";
import {
  airportAmong,
  announce,
  audit,
  type Call,
  changePeriod,
  forbidden,
  inInput,
  type InputIssue,
  invalid,
  IssueList,
  issueOfFile,
  readPeriod,
  refuseIssues,
  requireOpen,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import {
  checkDateRange,
  counted,
  type DateRange,
  type Finding,
  isCovered,
  isError,
  MS_PER_MINUTE,
} from "#libs/domain/index.ts";
import type { ColumnChoice, ColumnPreview, NamedFile, ReadOptions } from "#libs/formats/index.ts";
import { loadRecords, loadReports, loadUsage, usageOfRecords } from "./load.ts";
import { reportedAirports } from "./queries.ts";
import { type ChangedReport, planClearing, type PlannedUpload, planUpload } from "./report-changes.ts";
import { warnAirlines } from "./warn.ts";

interface UploadInput {
  readonly periodId: string;
  readonly file: NamedFile;
  readonly options: ReadOptions;
  readonly covers?: DateRange | null;
  readonly dryRun?: boolean | null;
}

export interface FlownUpload extends Pick<PlannedUpload, "reports"> {
  readonly errors: readonly InputIssue[];
  readonly warnings: readonly InputIssue[];
  readonly table: (ColumnPreview & { readonly file: string; readonly isRemembered: boolean }) | null;
  /** In the time that the file covers. */
  readonly findings: readonly Finding[];
}

const MAX_ISSUES = 1000;

async function periodToReportIn(call: Call, periodId: string): Promise<{ period: Period; airports: string[] }> {
  const { period, access } = await readPeriod(call, periodId);
  const airports = reportedAirports(call, period, access);
  if (airports.length === 0) throw forbidden("Only an airport's operator or its coordinator reports what was flown.");
  requireOpen(period);
  return { period, airports };
}

function checkDates(dates: DateRange, period: Period, path: string): void {
  const issueList = new IssueList();
  issueList.add(checkDateRange(dates), inInput(path));
  issueList.refuseErrors();
  if (dates.lastDate < period.firstDate || dates.firstDate > period.lastDate)
    throw invalid(
      [path, "firstDate"].filter(Boolean).join("."),
      `The period is from ${period.firstDate} to ${period.lastDate}.`,
    );
}

/** Stores reports that were planned, with no lock, from those `before`. */
async function storeReports(
  call: Call,
  options: { readonly action: string; readonly periodId: string },
  before: readonly { airport: string; revision: number }[],
  reports: readonly (ChangedReport & { readonly summary: string; readonly columns?: readonly ColumnChoice[] })[],
): Promise<void> {
  const { periodId } = options;
  await changePeriod(call, { ...options, input: null }, async (change) => {
    const { tx, actor, period } = change;
    requireOpen(period);
    for (const { airport, movements, movementCount, spans, columns, summary } of reports) {
      const [key, revision] = [{ periodId, airport }, before.find((one) => one.airport === airport)?.revision ?? 0];
      const data = {
        ...{ movements, movementCount, revision: revision + 1, authorName: actor.name, updatedAt: new Date() },
        spans: spans.map((span) => ({ ...span })),
        columns: columns?.map((choice) => ({ ...choice })),
      };
      const { count } = await (revision > 0
        ? tx.flownReport.updateMany({ where: { ...key, revision }, data })
        : tx.flownReport.createMany({ data: { ...key, ...data, columns: data.columns ?? [] }, skipDuplicates: true }));
      if (count === 0) throw wrongState(`Somebody else has just changed what was flown at ${airport}. Try again.`);
      const { operatorId } = await tx.airport.findUniqueOrThrow({ where: { code: airport } });
      await audit(change, { summary, organisationId: operatorId });
    }
    await announce(tx, periodId, "usage", "everyone");
  });
}

/** The mapping that was given, by position and heading, so that it is used again only on the same layout. */
function mappingOf({ table }: PlannedUpload): ColumnChoice[] {
  const mapped = table?.columns.filter(({ reason }) => reason === "mapping") ?? [];
  return mapped.map(({ position, heading, field }) => ({ position, heading, field: field ?? "ignore" }));
}

/** All or nothing. A dry run answers errors in its result, beside the columns that may mend them. */
export async function uploadFlown(call: Call, input: UploadInput): Promise<FlownUpload> {
  const { periodId, file, options, dryRun } = input;
  const { prisma } = call.db;
  const { period, airports } = await periodToReportIn(call, periodId);
  const covers = input.covers ?? undefined;
  if (covers) checkDates(covers, period, "covers");
  const stored = await loadReports(prisma, periodId, airports);
  const { firstDate, lastDate, utcOffsetMinutes } = period;
  const plan = await planUpload({
    ...{ file, options, covers, stored },
    nowMinute: Date.now() / MS_PER_MINUTE + utcOffsetMinutes,
    scope: { firstDate, lastDate, utcOffsetMinutes, airports, zones: await knownZones(prisma) },
    earlierColumns: stored.map(({ columns }) => columns as ColumnChoice[]),
    designators: (await prisma.airline.findMany()).map(({ designator }) => designator),
    slots: await prisma.request.findMany({
      where: { periodId, airport: { in: airports }, heldTimeMinutes: { not: null } },
      select: { airline: true, flight: true, airport: true, kind: true, heldTimeMinutes: true },
    }),
  });
  const { reports, issues } = plan;
  const [errors, warnings] = [issues.filter(isError), issues.filter((issue) => !isError(issue))].map((some) =>
    some.slice(0, MAX_ISSUES).map(issueOfFile),
  );
  const table = plan.table && { ...plan.table, file: file.name, isRemembered: plan.isRemembered };
  if (!dryRun) refuseIssues(errors);
  if (errors.length > 0) return { errors, warnings, table, reports, findings: [] };

  const changed = reports.filter(({ isChanged }) => isChanged);
  if (!dryRun && changed.length > 0) {
    const columns = options.columns && mappingOf(plan);
    const described = changed.map((report) => ({
      ...report,
      columns,
      summary: `Reported ${counted(report.added, "flown movement")} at ${report.airport}, and corrected ${report.corrected}.`,
    }));
    await storeReports(call, { action: "uploadFlown", periodId }, stored, described);
    await warnAirlines(prisma, period);
  }
  const usage = dryRun
    ? await usageOfRecords({ ...(await loadRecords(prisma, period)), reports })
    : await loadUsage(prisma, period);
  const covered = new Map(reports.map((report) => [report.airport, report.covered]));
  const findings = usage.findings.filter(({ airport, kind, slotMinute, flownMinute }) =>
    isCovered(covered.get(airport) ?? [], kind, flownMinute ?? slotMinute ?? 0),
  );
  return { errors, warnings, table, reports, findings };
}

/** Takes back what was reported for some dates. Returns how many movements that was. */
export async function clearFlown(
  call: Call,
  input: DateRange & { periodId: string; airport: string },
): Promise<number> {
  const { periodId, firstDate, lastDate } = input;
  const { period, airports } = await periodToReportIn(call, periodId);
  const airport = airportAmong(airports, input.airport);
  if (!airports.includes(airport)) throw invalid("airport", `Give one of ${airports.join(", ")}.`);
  const dates = { firstDate, lastDate };
  checkDates(dates, period, "");
  const [stored] = await loadReports(call.db.prisma, periodId, [airport]);
  if (!stored) return 0;
  const report = planClearing(stored, dates);
  const count = stored.movementCount - report.movementCount;
  const summary = `Cleared ${counted(count, "flown movement")} at ${airport}, from ${firstDate} to ${lastDate}.`;
  await storeReports(call, { action: "clearFlown", periodId }, [stored], [{ ...report, summary }]);
  return count;
}
