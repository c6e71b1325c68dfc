import * as monitoring from "#libs/coordination/monitoring/index.ts";
import { accessTo, readsAirline } from "#libs/coordination/platform/index.ts";
import {
  type Finding,
  FINDING_KINDS,
  type FindingKind,
  groupBy,
  isoDate,
  MINUTES_PER_DAY,
  modulo,
  type ReportedSpan,
} from "#libs/domain/index.ts";
import {
  arrayPage,
  type Feature,
  listingPage,
  localPeriodId,
  namedFile,
  readOptions,
  withLocalIds,
} from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";

const timeOfDay = (minute?: number): number | null => (minute === undefined ? null : modulo(minute, MINUTES_PER_DAY));

function countFindings(findings: readonly Finding[]): { finding: FindingKind; count: number }[] {
  const groups = groupBy(findings, ({ finding }) => finding);
  return FINDING_KINDS.map((finding) => ({ finding, count: groups.get(finding)?.length ?? 0 }));
}

function summing(name: "added" | "corrected" | "unchanged"): (upload: monitoring.FlownUpload) => number {
  return ({ reports }) => reports.reduce((sum, report) => sum + report[name], 0);
}

export const monitoringFeature: Feature = {
  nodes: {
    async Justification(context, id) {
      const row = await context.db.prisma.justification.findUnique({ where: { id } });
      return row && readsAirline(await accessFor(context, row), row.airline) ? row : null;
    },
  },
  resolvers: {
    ReportedSpan: {
      firstDate: ({ fromMinute }) => isoDate(monitoring.dayOfMinute(fromMinute)),
      lastDate: ({ toMinute }) => isoDate(monitoring.dayOfMinute(toMinute)),
    },
    FlownReport: { spans: ({ spans }) => spans as unknown as ReportedSpan[] },
    FlownUpload: {
      added: summing("added"),
      corrected: summing("corrected"),
      unchanged: summing("unchanged"),
      spans: ({ reports }) => reports.flatMap(({ covered }) => covered),
      findingCounts: ({ findings }) => countFindings(findings),
    },
    Finding: {
      date: (finding) => monitoring.dateOfFinding(finding),
      slotTime: ({ slotMinute }) => timeOfDay(slotMinute),
      flownTime: ({ flownMinute }) => timeOfDay(flownMinute),
      lateMinutes: ({ slotMinute, flownMinute }) =>
        slotMinute === undefined || flownMinute === undefined ? null : flownMinute - slotMinute,
    },
    UsageDate: { time: (date) => date.timeMinutes, flownTime: (date) => date.flownTimeMinutes },
    SeriesUsage: { time: (series) => series.timeMinutes, dates: (series) => monitoring.datesOf(series) },
    Period: {
      flownReports: (period, _args, context) => monitoring.listReports(context, period),
      findings: async (period, args, context) =>
        arrayPage(args, await monitoring.listFindings(context, period, args.filter ?? {})),
      findingCounts: async (period, _args, context) =>
        countFindings(await monitoring.listFindings(context, period, {})),
      viewerReportsAirports: (period, _args, context) =>
        period.phase === "closed" ? [] : monitoring.reportedAirports(context, period, accessTo(context.actor, period)),
      usage: async (period, args, context) =>
        arrayPage(args, await monitoring.listUsage(context, period, args.filter ?? {})),
      async usageCounts(period, _args, context) {
        const groups = groupBy(await monitoring.listUsage(context, period, {}), ({ status }) => status);
        return [...groups.values()].map((own) => ({ status: own[0].status, count: own.length }));
      },
      justifications: (period, args, context) =>
        listingPage(args, monitoring.listJustifications(context, period, args)),
    },
    Mutation: {
      uploadFlown: (_root, { input: { periodId, file, covers, options }, dryRun }, context) =>
        monitoring.uploadFlown(context, {
          periodId: localPeriodId(periodId),
          file: namedFile(file),
          options: readOptions(options),
          covers,
          dryRun,
        }),
      clearFlown: async (_root, args, context) => ({
        count: await monitoring.clearFlown(context, { ...args, periodId: localPeriodId(args.periodId) }),
      }),
      returnDates: (_root, { dryRun, idempotencyKey, ...args }, context) =>
        monitoring.returnDates(
          context,
          { ...args, periodId: localPeriodId(args.periodId) },
          { dryRun, idempotencyKey },
        ),
      askJustification: async (_root, { idempotencyKey, ...args }, context) => ({
        count: await monitoring.askJustification(
          context,
          { ...args, periodId: localPeriodId(args.periodId) },
          idempotencyKey,
        ),
      }),
      decideJustifications: async (_root, args, context) => ({
        count: await monitoring.decideJustifications(context, {
          ...args,
          periodId: localPeriodId(args.periodId),
          justifications: withLocalIds("Justification", "justifications", args.justifications),
        }),
      }),
    },
  },
};
