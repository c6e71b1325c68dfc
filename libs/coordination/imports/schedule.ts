import { createHash } from "node:crypto";
import {
  type Call,
  type Change,
  changePeriod,
  type InputIssue,
  type PeriodChange,
  readPeriod,
  Refusal,
  refuseIssues,
  requireActor,
  withAirportsAmong,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { changeRequests, checkRequestChanges, type RequestChanges } from "#libs/coordination/requests/index.ts";
import { refreshStatistics, type Request } from "#libs/db/index.ts";
import { counted } from "#libs/domain/index.ts";
import { canonicalAirport } from "#libs/formats/index.ts";
import { describeChanges, type ImportChange } from "./changes.ts";
import { mappingToRemember, rememberMapping } from "./column-mappings.ts";
import {
  additionsOf,
  changedFields,
  type IncomingRequest,
  mergeRequests,
  planLinks,
  SplitNeeded,
} from "./merge/index.ts";
import { flightKey, type ParsedSchedule, parseSchedule, type ScheduleInput } from "./read-schedule.ts";
import { periodToSubmitIn } from "./submitter.ts";

/** What an import would do, or did. With errors it lists no changes. */
export interface ScheduleImport extends Pick<
  ParsedSchedule,
  "format" | "withdrawsMissing" | "usesRememberedColumns" | "errors" | "warnings"
> {
  readonly changes: readonly ImportChange[];
  readonly unchanged: number;
  readonly fingerprint: string;
}

type Outcome = Pick<ScheduleImport, "warnings" | "changes" | "unchanged" | "fingerprint">;

/** Its warnings are those of the merge alone. */
interface Plan extends Outcome {
  readonly edits: RequestChanges;
}

type Locking = Omit<Parameters<typeof changePeriod>[1], "input">;

const ACTION = "importSchedule";

/** An airport at the other end that is stored under its ICAO code is no change. */
function inStoredCodes(
  { period }: PeriodChange,
  rows: readonly Request[],
  incoming: readonly IncomingRequest[],
): readonly IncomingRequest[] {
  const others = new Set(
    rows.flatMap(({ otherAirport: code }) => (code && code !== canonicalAirport(code) ? code : [])),
  );
  const codes = [...period.airportCodes, ...others];
  return others.size === 0
    ? incoming
    : incoming.map((each) => ({ ...each, values: withAirportsAmong(codes, each.values) }));
}

function airlinesOf({ incoming }: ParsedSchedule): string[] {
  return [...new Set(incoming.map(({ values }) => values.airline))];
}

/** It stores only the splits that the other changes build on. */
async function plan(change: PeriodChange, schedule: ParsedSchedule, onlyReads = false): Promise<Plan> {
  const { incoming: read, links, withdrawsMissing } = schedule;
  const airlines = airlinesOf(schedule);
  const rows = await change.tx.$queryRaw<Request[]>`SELECT * FROM "Request"
    WHERE "periodId" = ${change.period.id}::uuid AND airline = ANY(${airlines}::text[]) AND status <> 'withdrawn' ORDER BY position`;
  const incoming = inStoredCodes(change, rows, read);
  const all = await mergeRequests(change, rows, incoming, flightKey, withdrawsMissing ? "whole" : "part", onlyReads);
  const merged = withdrawsMissing ? all : all.filter((request) => request.incoming);
  const withdraw = merged.flatMap(({ row, incoming }) => (row && !incoming ? [row] : []));
  const revise = merged.flatMap(({ row, incoming, values }) =>
    row && incoming && changedFields(row, values).length > 0
      ? [{ current: row, values, action: "amended" as const, locate: incoming.locate }]
      : [],
  );
  // A file with no turnaround at all says nothing about them, so those made by hand stay.
  const arrivals = new Set(incoming.filter(({ values }) => values.kind === "arrival").map(({ key }) => key));
  const areAll = withdrawsMissing && links.some(({ from }) => arrivals.has(from));
  const { link, unlink, warnings } = await planLinks(change, merged, links, new Set(withdraw.map(({ id }) => id)), {
    areAll,
    planned: { revise },
  });
  const relinked = new Set([
    ...link.flatMap(({ from, to }) => [from, to]),
    ...unlink.flatMap(({ fromId, toId }) => [fromId, toId]),
  ]);
  const changes = describeChanges(merged, relinked);
  const stated = JSON.stringify([changes, incoming.map(({ values }) => values), links]);
  return {
    edits: { add: additionsOf(merged), revise, withdraw, link, unlink },
    warnings,
    changes,
    unchanged: all.length - changes.length,
    fingerprint: createHash("sha256").update(stated).digest("base64url"),
  };
}

async function carryOut(
  change: PeriodChange,
  { edits, ...outcome }: Plan,
  how: typeof changeRequests | typeof checkRequestChanges,
): Promise<Outcome> {
  const { warnings } = await how(change, edits);
  return { ...outcome, warnings: [...outcome.warnings, ...warnings] };
}

/** A link between two airlines, which only a case can bring, takes the change beyond the file's own. */
async function lockingFor(call: Call, periodId: string, schedule: ParsedSchedule): Promise<Locking> {
  const locking = { action: ACTION, periodId, sharedUntilPublished: true };
  if (!(await readPeriod(call, periodId)).access.coordinates) return locking;
  const [{ isLinked }] = await call.db.prisma.$queryRaw<[{ isLinked: boolean }]>`SELECT EXISTS (
    SELECT FROM "Request" a JOIN "Link" ON "fromId" = a.id JOIN "Request" b ON b.id = "toId"
    WHERE a."periodId" = ${periodId}::uuid AND a.airline <> b.airline) AS "isLinked"`;
  return isLinked ? locking : { ...locking, airlines: airlinesOf(schedule) };
}

/** It reads one instant, with no lock, and so holds up nobody. Only splits need the lock, to be made and undone. */
async function check(call: Call, periodId: string, schedule: ParsedSchedule): Promise<Outcome> {
  const checkIn = async (change: PeriodChange, onlyReads: boolean): Promise<Outcome> =>
    carryOut(change, await plan(change, schedule, onlyReads), checkRequestChanges);
  const reader = { ...(await periodToSubmitIn(call, periodId)), actor: requireActor(call), action: ACTION };
  try {
    return await call.db.prisma.$transaction((tx) => checkIn({ ...reader, tx }, true), {
      isolationLevel: "RepeatableRead",
    });
  } catch (error) {
    if (!(error instanceof SplitNeeded)) throw error;
    const options = { ...(await lockingFor(call, periodId, schedule)), input: null, dryRun: true };
    return changePeriod(call, options, (change) => checkIn(change, false));
  }
}

function byPlace(issues: readonly InputIssue[]): InputIssue[] {
  return issues.toSorted(
    (a, b) =>
      (a.file ?? "").localeCompare(b.file ?? "") || (a.row ?? 0) - (b.row ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
}

function report(schedule: ParsedSchedule, outcome?: Outcome): ScheduleImport {
  const { format, withdrawsMissing, usesRememberedColumns, errors, warnings } = schedule;
  const nothing = { changes: [], unchanged: 0, fingerprint: "" };
  return {
    format,
    withdrawsMissing,
    usesRememberedColumns,
    ...(errors.length === 0 && outcome ? outcome : nothing),
    errors: byPlace(errors),
    warnings: byPlace([...warnings, ...(outcome?.warnings ?? [])]),
  };
}

/** Tries the rows that could be read even where others could not, so that one preview shows every error. */
async function dryRun(call: Call, periodId: string, schedule: ParsedSchedule): Promise<ScheduleImport> {
  if (schedule.incoming.length === 0) return report(schedule);
  const readable = { ...schedule, withdrawsMissing: schedule.withdrawsMissing && schedule.errors.length === 0 };
  try {
    return report(schedule, await check(call, periodId, readable));
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== "invalid_input") throw error;
    return report({ ...schedule, errors: [...schedule.errors, ...error.issues] });
  }
}

export async function previewSchedule(call: Call, input: ScheduleInput): Promise<ScheduleImport> {
  return dryRun(call, input.periodId, await parseSchedule(call, input));
}

function objectionTo(outcome: Outcome, { withdrawMissing }: ScheduleInput, fingerprint?: string | null): string | null {
  if (fingerprint != null) {
    return fingerprint === outcome.fingerprint
      ? null
      : "The file would no longer make the changes that were previewed. Preview it again.";
  }
  const withdrawn = outcome.changes.filter(({ action }) => action === "withdraw").length;
  if (withdrawn === 0 || withdrawMissing) return null;
  return `The file would withdraw ${counted(withdrawn, "request")}. Confirm that with a preview's fingerprint, or set withdrawMissing.`;
}

/** All or nothing. `fingerprint` confirms a preview; an import that withdraws needs it, or `withdrawMissing`. */
export async function importSchedule(
  call: Call,
  input: ScheduleInput,
  fingerprint?: string | null,
  idempotencyKey?: string | null,
  onStored?: Change["onStored"],
): Promise<ScheduleImport> {
  const { periodId } = input;
  const schedule = await parseSchedule(call, input);
  if (schedule.errors.length > 0) refuseIssues((await dryRun(call, periodId, schedule)).errors);
  const mapping = await mappingToRemember(input);
  const options = { ...(await lockingFor(call, periodId, schedule)), input: [input, fingerprint], idempotencyKey };
  const imported = await changePeriod(call, options, async (change) => {
    const planned = await plan(change, schedule);
    const objection = objectionTo(planned, input, fingerprint);
    // Errors in the rows come first, but nothing is written only to be undone.
    const outcome = await carryOut({ ...change, onStored }, planned, objection ? checkRequestChanges : changeRequests);
    if (objection) throw wrongState(objection, "fingerprint");
    if (mapping) await rememberMapping(change, mapping, new Set(airlinesOf(schedule)));
    return report(schedule, outcome);
  });
  await refreshStatistics(call.db.prisma, imported.changes.length, ["Request", "RequestRevision", "Link"]);
  return imported;
}
