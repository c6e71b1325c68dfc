// The ways in which a period gets its historics.
import { usageRulesOf } from "#libs/coordination/calendar/index.ts";
import { carriedCapacity } from "#libs/coordination/capacity/index.ts";
import { saveDraft } from "#libs/coordination/drafts/index.ts";
import { loadRecords } from "#libs/coordination/monitoring/index.ts";
import { insertPeriod, knownZones } from "#libs/coordination/periods/index.ts";
import {
  type Call,
  changeAsCoordinator,
  changePeriod,
  type InputIssue,
  issueOfFile,
  readCoordinatedPeriod,
  refuseIssues,
  requireCoordinator,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import {
  type DateRange,
  deadlineMs,
  equivalentDates,
  isError,
  proposedCalendar,
  seasonOf,
} from "#libs/domain/index.ts";
import type { NamedFile, ReadOptions } from "#libs/formats/index.ts";
import { earnHistorics, isImported, listedHistorics, type Proposal } from "./proposals.ts";
import { type HistoricsChange, storeHistorics } from "./store.ts";

interface HistoricsOutcome extends HistoricsChange {
  readonly warnings: readonly InputIssue[];
}

async function earnedIn(
  { db: { prisma } }: Call,
  previous: Period,
  { firstDate, lastDate }: DateRange,
): Promise<Proposal[]> {
  if (!previous.publishedVersionId)
    throw wrongState(`No version of ${previous.name} is published, so it has earned nothing.`);
  const records = await loadRecords(prisma, previous);
  const earlier = await prisma.historic.findMany({
    where: { periodId: previous.id, firstSeason: { not: null } },
    omit: { days: true, details: true, links: true, explanation: true },
  });
  return earnHistorics({ records, earlier, season: previous.season ?? previous.name, to: { firstDate, lastDate } });
}

/** Whether the proposals have a list for an airline at an airport. It has one source at a time. */
function amongLists(proposals: readonly Proposal[]): (list: Pick<Proposal, "airline" | "airport">) => boolean {
  const lists = new Set(proposals.map(({ airline, airport }) => `${airline} ${airport}`));
  return ({ airline, airport }) => lists.has(`${airline} ${airport}`);
}

function nextName(previous: Period, { firstDate }: DateRange): string {
  const { code } = seasonOf(firstDate);
  const { name, season } = previous;
  return season && name.includes(season) ? name.replace(season, code) : `${name.slice(0, 190)}, ${code}`;
}

/** Opens the equivalent season after a period, with its settings, its capacity as a draft, and its historics. */
export async function openNextSeason(
  call: Call,
  input: { readonly periodId: string; readonly name?: string | null },
  idempotencyKey?: string | null,
): Promise<Period> {
  const { periodId } = input;
  const read = await readCoordinatedPeriod(call, periodId);
  const dates = equivalentDates(read, 1);
  const proposals = await earnedIn(call, read, dates);
  const id = await changePeriod(call, { action: "openNextSeason", periodId, input, idempotencyKey }, async (change) => {
    const { tx, period: previous, access } = change;
    requireCoordinator(access);
    const taken = await tx.period.findUnique({ where: { previousId: periodId } });
    if (taken) throw wrongState(`${taken.name} follows this period already.`);
    const { submission } = proposedCalendar(previous.season && seasonOf(dates.firstDate).code);
    const made = await insertPeriod(change, {
      ...previous,
      ...dates,
      season: null,
      name: input.name ?? nextName(previous, dates),
      airports: previous.airportCodes,
      utcOffset: previous.utcOffsetMinutes,
      // One that has passed stays a proposal, or every request would be late.
      submissionDeadline: submission && deadlineMs(submission) > Date.now() ? new Date(deadlineMs(submission)) : null,
    });
    const data = { previousId: periodId, usageRules: previous.usageRules ?? {}, regime: previous.regime ?? {} };
    const next = { ...change, period: await tx.period.update({ where: { id: made.id }, data }) };
    const capacity = await carriedCapacity(tx, previous, next.period);
    if (capacity) await saveDraft(next, "capacity", { note: `Carried over from ${previous.name}.` }, () => capacity);
    await storeHistorics(next, proposals, () => false);
    return made.id;
  });
  return call.db.prisma.period.findUniqueOrThrow({ where: { id } });
}

/** Works a period's historics out again, from the season before as it stands now. */
export async function workOutHistorics(
  call: Call,
  periodId: string,
  dryRun?: boolean | null,
): Promise<HistoricsOutcome> {
  const period = await readCoordinatedPeriod(call, periodId);
  if (!period.previousId) throw wrongState("Name the equivalent season before this period first.");
  const proposals = await earnedIn(call, await readCoordinatedPeriod(call, period.previousId), period);
  const isReplaced = amongLists(proposals);
  return changeAsCoordinator(call, { action: "workOutHistorics", periodId, input: null, dryRun }, async (change) => ({
    ...(await storeHistorics(change, proposals, (row) => !isImported(row) || isReplaced(row))),
    warnings: [],
  }));
}

/** The file takes the place of earlier imports for each airline and airport that it names. */
export async function importHistorics(
  call: Call,
  input: {
    readonly periodId: string;
    readonly file: NamedFile;
    readonly options: ReadOptions;
    readonly dryRun?: boolean | null;
  },
): Promise<HistoricsOutcome> {
  const { periodId, file, options, dryRun } = input;
  const period = await readCoordinatedPeriod(call, periodId);
  const { firstDate, lastDate, utcOffsetMinutes, airportCodes: airports } = period;
  const scope = { firstDate, lastDate, utcOffsetMinutes, airports, zones: await knownZones(call.db.prisma) };
  const { proposals, issues } = await listedHistorics({ file, options, scope, rules: usageRulesOf(period) });
  refuseIssues(issues.filter(isError).map(issueOfFile));
  const isReplaced = amongLists(proposals);
  return changeAsCoordinator(call, { action: "importHistorics", periodId, input: null, dryRun }, async (change) => {
    const { tx } = change;
    const stored = await tx.historic.findMany({
      where: { periodId },
      select: { airline: true, airport: true, seriesKey: true },
    });
    const twice = stored.find((row) => !isImported(row) && isReplaced(row));
    if (twice)
      throw wrongState(`The historics of ${twice.airline} at ${twice.airport} are worked out from the season before.`);
    const known = new Set((await tx.airline.findMany()).map(({ designator }) => designator));
    const unknown = [...new Set(proposals.map(({ airline }) => airline))].filter((airline) => !known.has(airline));
    const message = `No airline has these designators yet, so nobody can take up their historics: ${unknown.sort().join(", ")}.`;
    return {
      ...(await storeHistorics(change, proposals, isReplaced)),
      warnings: [...(unknown.length > 0 ? [{ file: file.name, message }] : []), ...issues.map(issueOfFile)],
    };
  });
}
