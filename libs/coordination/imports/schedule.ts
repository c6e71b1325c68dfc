import { createHash } from "node:crypto";
import {
  type Call,
  changePeriod,
  type InputIssue,
  issueOfFile,
  type PeriodAccess,
  type PeriodChange,
  Refusal,
  refuseIssues,
  requestsFor,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { knownZones } from "#libs/coordination/periods/index.ts";
import { changeRequests, type Terms } from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { counted, isError } from "#libs/domain/index.ts";
import { type NamedFile, type ReadOptions, readSchedule, type Schedule } from "#libs/formats/index.ts";
import { describePieces, type ImportChange } from "./changes.ts";
import { additionsOf, differences, layOver, planLinks, type Wanted, type WantedLink } from "./merge/index.ts";
import { inFile, periodToSubmitIn, requireOwnAirline } from "./submitter.ts";

export interface ScheduleInput {
  readonly periodId: string;
  readonly files: readonly NamedFile[];
  /** If left out, an SSIM schedule is taken as whole, and a table is not. */
  readonly withdrawMissing?: boolean | null;
  readonly options: ReadOptions;
}

/** What an import would do, or did. With errors it lists no changes. */
export interface ScheduleImport {
  readonly format: string;
  readonly withdrawsMissing: boolean;
  readonly errors: readonly InputIssue[];
  readonly warnings: readonly InputIssue[];
  readonly changes: readonly ImportChange[];
  readonly unchanged: number;
  readonly fingerprint: string;
}

type Outcome = Pick<ScheduleImport, "warnings" | "changes" | "unchanged" | "fingerprint">;

/** The files, as far as they could be read and are the caller's to submit. */
interface Reading extends Omit<ScheduleImport, "changes" | "unchanged" | "fingerprint"> {
  readonly wanted: readonly Wanted[];
  readonly links: readonly WantedLink[];
}

function flightKey({ airline, flight, airport, kind }: Pick<Terms, "airline" | "flight" | "airport" | "kind">): string {
  return `${airline} ${flight} ${airport} ${kind}`;
}

/** One error for each airline that is not the caller's, and for each rejection cost that only a coordinator may set. */
function rightsErrors({ requests }: Schedule, access: PeriodAccess): InputIssue[] {
  const foreign = new Set<string>();
  return requests.flatMap(({ request: { airline, rejectionCost }, placeOf }) => {
    if (!requestsFor(access, airline)) {
      if (foreign.has(airline)) return [];
      foreign.add(airline);
      return {
        ...inFile(placeOf)("airline"),
        message: `You may not submit requests for ${airline}. Take its rows out.`,
      };
    }
    return rejectionCost === undefined || access.coordinates
      ? []
      : { ...inFile(placeOf)("rejectionCost"), message: "Only the coordinator sets a rejection cost." };
  });
}

async function read(call: Call, { periodId, files, options, withdrawMissing }: ScheduleInput): Promise<Reading> {
  const { period, access } = await periodToSubmitIn(call, periodId);
  const schedule = await readSchedule(
    files,
    { ...period, airports: period.airportCodes, zones: await knownZones(call.db.prisma) },
    options,
  );
  requireOwnAirline(
    access,
    schedule.requests.map(({ request }) => request),
  );
  const wanted = schedule.requests
    .filter(
      ({ request }) =>
        requestsFor(access, request.airline) && (access.coordinates || request.rejectionCost === undefined),
    )
    .map(({ request: { id, ...terms }, hasOwnId, placeOf }) => ({
      key: id,
      terms,
      group: flightKey(terms),
      reference: hasOwnId ? id : undefined,
      locate: inFile(placeOf),
    }));
  return {
    format: schedule.format ?? "Unknown",
    withdrawsMissing: withdrawMissing ?? schedule.format === "SSIM schedule",
    errors: [...schedule.issues.filter(isError).map(issueOfFile), ...rightsErrors(schedule, access)],
    warnings: schedule.issues.filter((issue) => !isError(issue)).map(issueOfFile),
    wanted,
    links: schedule.links.map(({ link: { fromId, toId, ...values }, hasOwnBounds, placeOf }) => ({
      from: fromId,
      to: toId,
      ...values,
      hasOwnBounds,
      locate: inFile(placeOf),
    })),
  };
}

async function apply(change: PeriodChange, { wanted, links, withdrawsMissing }: Reading): Promise<Outcome> {
  const airlines = [...new Set(wanted.map(({ terms }) => terms.airline))];
  const rows = await change.tx.$queryRaw<Request[]>`SELECT * FROM "Request"
    WHERE "periodId" = ${change.period.id}::uuid AND airline = ANY(${airlines}::text[]) AND status <> 'withdrawn' ORDER BY position`;
  const all = await layOver(change, rows, wanted, flightKey, withdrawsMissing ? "whole" : "part");
  const pieces = withdrawsMissing ? all : all.filter((piece) => piece.wanted);
  const withdraw = pieces.flatMap(({ row, wanted }) => (row && !wanted ? [row] : []));
  const revise = pieces.flatMap(({ row, wanted, terms }) =>
    row && wanted && differences(row, terms).length > 0
      ? [{ current: row, terms, action: "amended" as const, locate: wanted.locate }]
      : [],
  );
  // A file with no turnaround at all says nothing about them, so those made by hand stay.
  const arrivals = new Set(wanted.filter(({ terms }) => terms.kind === "arrival").map(({ key }) => key));
  const areAll = withdrawsMissing && links.some(({ from }) => arrivals.has(from));
  const { link, unlink, warnings } = await planLinks(change, pieces, links, new Set(withdraw.map(({ id }) => id)), {
    areAll,
    planned: { revise },
  });
  const stored = await changeRequests(change, { add: additionsOf(pieces), revise, withdraw, link, unlink });

  const relinked = new Set([
    ...link.flatMap(({ from, to }) => [from, to]),
    ...unlink.flatMap(({ fromId, toId }) => [fromId, toId]),
  ]);
  const changes = describePieces(pieces, relinked);
  const stated = JSON.stringify([changes, wanted.map(({ terms }) => terms), links]);
  return {
    warnings: [...warnings, ...stored.warnings],
    changes,
    unchanged: all.length - changes.length,
    fingerprint: createHash("sha256").update(stated).digest("base64url"),
  };
}

function byPlace(problems: readonly InputIssue[]): InputIssue[] {
  return problems.toSorted(
    (a, b) =>
      (a.file ?? "").localeCompare(b.file ?? "") || (a.row ?? 0) - (b.row ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
}

function report({ format, withdrawsMissing, errors, warnings }: Reading, outcome?: Outcome): ScheduleImport {
  const nothing = { changes: [], unchanged: 0, fingerprint: "" };
  return {
    format,
    withdrawsMissing,
    ...(errors.length === 0 && outcome ? outcome : nothing),
    errors: byPlace(errors),
    warnings: byPlace([...warnings, ...(outcome?.warnings ?? [])]),
  };
}

/** Tries the rows that could be read even where others could not, so that one preview shows every fault. */
async function rehearse(call: Call, periodId: string, reading: Reading): Promise<ScheduleImport> {
  if (reading.wanted.length === 0) return report(reading);
  const sound = { ...reading, withdrawsMissing: reading.withdrawsMissing && reading.errors.length === 0 };
  const options = { action: "importSchedule", periodId, input: null, dryRun: true, sharedUntilPublished: true };
  try {
    return report(reading, await changePeriod(call, options, (change) => apply(change, sound)));
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== "invalid_input") throw error;
    return report({ ...reading, errors: [...reading.errors, ...error.problems] });
  }
}

export async function previewSchedule(call: Call, input: ScheduleInput): Promise<ScheduleImport> {
  return rehearse(call, input.periodId, await read(call, input));
}

/** All or nothing. `fingerprint` confirms a preview; an import that withdraws needs it, or `withdrawMissing`. */
export async function importSchedule(
  call: Call,
  input: ScheduleInput,
  fingerprint?: string | null,
  idempotencyKey?: string | null,
): Promise<ScheduleImport> {
  const { periodId } = input;
  const reading = await read(call, input);
  if (reading.errors.length > 0) refuseIssues((await rehearse(call, periodId, reading)).errors);
  const options = {
    action: "importSchedule",
    periodId,
    input: [input, fingerprint],
    idempotencyKey,
    sharedUntilPublished: true,
  };
  return changePeriod(call, options, async (change) => {
    const outcome = await apply(change, reading);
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
    return report(reading, outcome);
  });
}
