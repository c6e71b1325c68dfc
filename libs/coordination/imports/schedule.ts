import { createHash } from "node:crypto";
import {
  type Call,
  changePeriod,
  type InputIssue,
  type PeriodChange,
  Refusal,
  refuseIssues,
  withAirportsAmong,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { changeRequests } from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { counted } from "#libs/domain/index.ts";
import { canonicalAirport } from "#libs/formats/index.ts";
import { describeChanges, type ImportChange } from "./changes.ts";
import { mappingToRemember, rememberMapping } from "./column-mappings.ts";
import { additionsOf, changedFields, type IncomingRequest, mergeRequests, planLinks } from "./merge/index.ts";
import { flightKey, type ParsedSchedule, parseSchedule, type ScheduleInput } from "./read-schedule.ts";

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

async function apply(
  change: PeriodChange,
  { incoming: read, links, withdrawsMissing }: ParsedSchedule,
): Promise<Outcome> {
  const airlines = [...new Set(read.map(({ values }) => values.airline))];
  const rows = await change.tx.$queryRaw<Request[]>`SELECT * FROM "Request"
    WHERE "periodId" = ${change.period.id}::uuid AND airline = ANY(${airlines}::text[]) AND status <> 'withdrawn' ORDER BY position`;
  const incoming = inStoredCodes(change, rows, read);
  const all = await mergeRequests(change, rows, incoming, flightKey, withdrawsMissing ? "whole" : "part");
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
  const stored = await changeRequests(change, { add: additionsOf(merged), revise, withdraw, link, unlink });

  const relinked = new Set([
    ...link.flatMap(({ from, to }) => [from, to]),
    ...unlink.flatMap(({ fromId, toId }) => [fromId, toId]),
  ]);
  const changes = describeChanges(merged, relinked);
  const stated = JSON.stringify([changes, incoming.map(({ values }) => values), links]);
  return {
    warnings: [...warnings, ...stored.warnings],
    changes,
    unchanged: all.length - changes.length,
    fingerprint: createHash("sha256").update(stated).digest("base64url"),
  };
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
  const options = { action: "importSchedule", periodId, input: null, dryRun: true, sharedUntilPublished: true };
  try {
    return report(schedule, await changePeriod(call, options, (change) => apply(change, readable)));
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== "invalid_input") throw error;
    return report({ ...schedule, errors: [...schedule.errors, ...error.issues] });
  }
}

export async function previewSchedule(call: Call, input: ScheduleInput): Promise<ScheduleImport> {
  return dryRun(call, input.periodId, await parseSchedule(call, input));
}

/** All or nothing. `fingerprint` confirms a preview; an import that withdraws needs it, or `withdrawMissing`. */
export async function importSchedule(
  call: Call,
  input: ScheduleInput,
  fingerprint?: string | null,
  idempotencyKey?: string | null,
): Promise<ScheduleImport> {
  const { periodId } = input;
  const schedule = await parseSchedule(call, input);
  if (schedule.errors.length > 0) refuseIssues((await dryRun(call, periodId, schedule)).errors);
  const mapping = await mappingToRemember(input);
  const options = {
    action: "importSchedule",
    periodId,
    input: [input, fingerprint],
    idempotencyKey,
    sharedUntilPublished: true,
  };
  return changePeriod(call, options, async (change) => {
    const outcome = await apply(change, schedule);
    if (fingerprint != null && fingerprint !== outcome.fingerprint) {
      throw wrongState(
        "The file would no longer make the changes that were previewed. Preview it again.",
        "fingerprint",
      );
    }
    const withdrawn = outcome.changes.filter(({ action }) => action === "withdraw").length;
    if (withdrawn > 0 && fingerprint == null && !input.withdrawMissing) {
      throw wrongState(
        `The file would withdraw ${counted(withdrawn, "request")}. Confirm that with a preview's fingerprint, or set withdrawMissing.`,
        "fingerprint",
      );
    }
    if (mapping) await rememberMapping(change, mapping, new Set(schedule.incoming.map(({ values }) => values.airline)));
    return report(schedule, outcome);
  });
}
