import { checkRequest, isError, seasonOf, type Issue } from "#libs/domain/index.ts";
import { airportSpelling } from "../airport-spelling.ts";
import { LINK_COLUMNS, REQUEST_COLUMNS } from "../case/requests.ts";
import { SHEET_COLUMNS } from "../flight-sheet/columns.ts";
import { findSheetHeaders } from "../flight-sheet/header.ts";
import { readFlightSheet } from "../flight-sheet/read.ts";
import { FILE_LIMITS } from "../input/bytes.ts";
import { errorIn, FileError, refuse, sortIssues, type NamedFile, type ReadOptions } from "../input/issues.ts";
import { openFile, type OpenFile } from "../input/open.ts";
import { splitLines } from "../input/text.ts";
import { offerRounding, offGridBounds, roundLegs } from "../rounding.ts";
import { isSlotMessage } from "../ssim/message/read.ts";
import { isSsimSchedule, readSsimSchedule } from "../ssim/schedule/read.ts";
import type { Columns } from "../table/columns.ts";
import { findHeaders } from "../table/header.ts";
import { scheduleOfLegs } from "./from-legs.ts";
import { IMPORTED_REQUEST_COLUMNS, scheduleOfTables } from "./from-tables.ts";
import type { ScheduleParts, ScheduleRequest, ScheduleScope } from "./types.ts";

export type ScheduleFormat = "SSIM schedule" | "Flight sheet" | "Table of requests";

export interface Schedule extends ScheduleParts {
  /** Null where the files could not be read far enough to tell. */
  readonly format: ScheduleFormat | null;
}

export function formatOf(file: OpenFile, options: ReadOptions): ScheduleFormat {
  if ("text" in file && isSsimSchedule(file.text)) return "SSIM schedule";
  if ("text" in file && isSlotMessage(file.text))
    refuse({ file: file.name }, "This is an SSIM message, not a schedule. Submit it as an SCR.");
  const mapsOnly = (these: Columns, others: Columns): boolean => {
    const has = (columns: Columns, name: string): boolean =>
      Object.values(columns).some(({ heading }) => heading === name);
    return (options.columns ?? []).some(({ field }) => has(these, field) && !has(others, field));
  };
  if (mapsOnly(SHEET_COLUMNS, REQUEST_COLUMNS)) return "Flight sheet";
  const [requests] = findHeaders(file, IMPORTED_REQUEST_COLUMNS, options);
  // An airport's listing has an airport and a kind too, but a row for each date.
  const isListing = (): boolean =>
    findSheetHeaders(file, options).some(({ missing, positions }) => missing.length === 0 && positions.has("date"));
  const isTable =
    requests?.missing.length === 0 ||
    mapsOnly(REQUEST_COLUMNS, SHEET_COLUMNS) ||
    (["airport", "kind"].every((field) => requests?.positions.has(field)) && !isListing());
  return isTable ? "Table of requests" : "Flight sheet";
}

/** A flight sheet has "from" and "to" as well, so links are what has those and no flight. */
function hasLinks(file: OpenFile): boolean {
  const sheetsWith = (columns: Columns): unknown[] =>
    findHeaders(file, columns).flatMap(({ missing, sheet }) => (missing.length === 0 ? [sheet] : []));
  if ("text" in file && isSsimSchedule(file.text)) return false;
  const withFlights = sheetsWith({ flight: REQUEST_COLUMNS.flight });
  return sheetsWith(LINK_COLUMNS).some((sheet) => !withFlights.includes(sheet));
}

export function checkLength(file: OpenFile): void {
  const { scheduleRows } = FILE_LIMITS;
  if ("text" in file) splitLines(file.name, file.text, scheduleRows);
  else if (file.sheets.some(({ rows }) => rows.length > scheduleRows))
    refuse({ file: file.name }, `A worksheet has more than the limit of ${scheduleRows} rows.`);
}

async function readParts(files: readonly OpenFile[], scope: ScheduleScope, options: ReadOptions): Promise<Schedule> {
  const [file, second] = files.length === 2 && hasLinks(files[0]) && !hasLinks(files[1]) ? files.toReversed() : files;
  const format = formatOf(file, options);
  if (second && (format !== "Table of requests" || !hasLinks(second))) {
    refuse(
      { file: second.name },
      "Import one file at a time. Only a table of requests takes a second file, with its links.",
    );
  }
  if (format === "Table of requests") {
    return { format, ...(await scheduleOfTables(file, second ?? (hasLinks(file) ? file : undefined), scope, options)) };
  }
  const legs =
    format === "SSIM schedule" && "text" in file
      ? readSsimSchedule(file.name, file.text, scope)
      : await readFlightSheet(file, options, { ...scope, range: scope });
  const spell = airportSpelling(scope.airports);
  // SSIM names airports by their IATA codes, which a period need not.
  const spelled = scope.airports.every((code) => code.length === 3)
    ? legs
    : {
        ...legs,
        legs: legs.legs.map((leg) => ({ ...leg, origin: spell(leg.origin), destination: spell(leg.destination) })),
      };
  return { format, ...scheduleOfLegs(options.roundTimes ? roundLegs(spelled) : spelled, scope) };
}

/** Leaves out the requests and links that cannot be used, and says why. */
function withoutBadRows({ format, requests, links, issues }: Schedule, scope: ScheduleScope): Schedule {
  const found = [...issues];
  const passes = (errors: readonly Issue[], placeOf: ScheduleRequest["placeOf"]): boolean => {
    found.push(
      ...errors.map((issue) => {
        const { field, message, suggestions } = issue;
        return offerRounding({ ...errorIn(placeOf(field), message), ...(suggestions && { suggestions }) }, issue);
      }),
    );
    return errors.length === 0;
  };
  const sound = requests.filter(({ request, placeOf }) =>
    passes(checkRequest(request, scope).filter(isError), placeOf),
  );
  const ids = new Set(sound.map(({ request }) => request.id));
  return {
    format,
    requests: sound,
    links: links.filter(
      ({ link, placeOf }) => ids.has(link.fromId) && ids.has(link.toId) && passes(offGridBounds(link), placeOf),
    ),
    issues: found,
  };
}

/**
 * What an SSIM schedule, a flight sheet, or a table of requests with its links asks of a period. It does not throw:
 * what is wrong is in `issues`, beside all that could be read.
 */
export async function readSchedule(
  sources: readonly NamedFile[],
  scope: ScheduleScope,
  given: ReadOptions = {},
): Promise<Schedule> {
  const { code, firstDate, lastDate } = seasonOf(scope.firstDate);
  const options = {
    ...given,
    season: given.season ?? (firstDate <= scope.firstDate && scope.lastDate <= lastDate ? code : undefined),
  };
  try {
    if (sources.length < 1 || sources.length > 2)
      refuse({ file: sources[2]?.name ?? "files" }, "Give one file, or a table of requests and one of links.");
    const files = await Promise.all(sources.map((source) => openFile(source, options)));
    files.forEach(checkLength);
    const parts = await readParts(files, scope, options);
    if (parts.requests.length > FILE_LIMITS.scheduleRequests) {
      refuse(
        { file: files[0].name },
        `The file gives ${parts.requests.length} requests. The limit for one import is ${FILE_LIMITS.scheduleRequests}.`,
      );
    }
    const schedule = withoutBadRows(parts, scope);
    const issues = [...files.flatMap((file) => file.issues), ...schedule.issues];
    if (schedule.requests.length === 0 && !issues.some(isError)) {
      const message = `Nothing in the file is at ${scope.airports.join(", ")} from ${scope.firstDate} to ${scope.lastDate}.`;
      issues.push(errorIn({ file: files[0].name }, message));
    }
    return { ...schedule, issues: sortIssues(issues) };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { format: null, requests: [], links: [], issues: error.issues };
  }
}
