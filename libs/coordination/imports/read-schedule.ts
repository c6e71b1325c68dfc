import {
  type Call,
  type InputIssue,
  issueOfFile,
  type Locate,
  type PeriodAccess,
  requestsFor,
  withAirportsAmong,
} from "#libs/coordination/platform/index.ts";
import { knownZones } from "#libs/coordination/periods/index.ts";
import { isError, type RequestValues } from "#libs/domain/index.ts";
import {
  canonicalAirport,
  type NamedFile,
  type Place,
  type ReadOptions,
  readSchedule,
  type Schedule,
} from "#libs/formats/index.ts";
import { rememberedColumns } from "./column-mappings.ts";
import type { IncomingLink, IncomingRequest } from "./merge/index.ts";
import { periodToSubmitIn, requireOwnAirline } from "./submitter.ts";

export interface ScheduleInput {
  readonly periodId: string;
  readonly files: readonly NamedFile[];
  /** If left out, an SSIM schedule is taken as whole, and a table is not. */
  readonly withdrawMissing?: boolean | null;
  readonly options: ReadOptions;
}

/** The files, as far as they could be read and are the caller's to submit. */
export interface ParsedSchedule {
  readonly format: string;
  readonly withdrawsMissing: boolean;
  readonly usesRememberedColumns: boolean;
  readonly errors: readonly InputIssue[];
  readonly warnings: readonly InputIssue[];
  readonly incoming: readonly IncomingRequest[];
  readonly links: readonly IncomingLink[];
}

export function flightKey({
  airline,
  flight,
  airport,
  kind,
}: Pick<RequestValues, "airline" | "flight" | "airport" | "kind">): string {
  return `${airline} ${flight} ${airport} ${kind}`;
}

function inFile(placeOf: (field: string) => Place): Locate {
  return (name) => {
    const { file, line, column, field } = placeOf(name);
    return { file, row: line, column, field };
  };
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

export async function parseSchedule(
  call: Call,
  { periodId, files, options, withdrawMissing }: ScheduleInput,
): Promise<ParsedSchedule> {
  const { period, access } = await periodToSubmitIn(call, periodId);
  const remembered = await rememberedColumns(call, period, { files, options });
  const schedule = await readSchedule(
    files,
    { ...period, airports: period.airportCodes.map(canonicalAirport), zones: await knownZones(call.db.prisma) },
    { ...options, columns: remembered ?? options.columns },
  );
  requireOwnAirline(
    access,
    schedule.requests.map(({ request }) => request),
  );
  const incoming = schedule.requests
    .filter(
      ({ request }) =>
        requestsFor(access, request.airline) && (access.coordinates || request.rejectionCost === undefined),
    )
    .map(({ request, hasOwnId, placeOf }) => {
      const { id, ...values } = withAirportsAmong(period.airportCodes, request);
      return {
        key: id,
        values,
        group: flightKey(values),
        reference: hasOwnId ? id : undefined,
        locate: inFile(placeOf),
      };
    });
  return {
    format: schedule.format ?? "Unknown",
    withdrawsMissing: withdrawMissing ?? schedule.format === "SSIM schedule",
    usesRememberedColumns: remembered !== undefined,
    errors: [...schedule.issues.filter(isError).map(issueOfFile), ...rightsErrors(schedule, access)],
    warnings: schedule.issues.filter((issue) => !isError(issue)).map(issueOfFile),
    incoming,
    links: schedule.links.map(({ link: { fromId, toId, ...values }, hasOwnBounds, placeOf }) => ({
      from: fromId,
      to: toId,
      ...values,
      hasOwnBounds,
      locate: inFile(placeOf),
    })),
  };
}
