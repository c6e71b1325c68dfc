import {
  airportAmong,
  type InputIssue,
  IssueList,
  issueOfFile,
  type Locate,
  type PeriodAccess,
  readingFiles,
  refuseIssues,
  requestsFor,
  withAirportsAmong,
} from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import { checkRequest, isError, type RequestValues } from "#libs/domain/index.ts";
import {
  type FileSlotLine,
  type KnownZones,
  type LineRequests,
  readSlotMessages,
  requestsOfLine,
  type FileSlotMessage,
  QUERY_TYPES,
} from "#libs/formats/index.ts";
import { requireOwnAirline } from "#libs/coordination/imports/index.ts";

const FILE = "SCR";

/** A data line, with the requests that it names. */
interface Line extends Pick<LineRequests, "ends" | "turnaround"> {
  readonly source: FileSlotLine;
  locate(end?: RequestValues): Locate;
}

/** What one line asks, or a group of C lines with the lines that replace them. */
export interface Instruction {
  readonly kind: "new" | "change" | "delete" | "answer";
  /** The lines that name what the airline has. */
  readonly named: Line[];
  /** The lines that say what it wants. */
  readonly asked: Line[];
}

export interface ScrMessage {
  /** Its airport is spelt as the period does. */
  readonly message: FileSlotMessage;
  readonly instructions: readonly Instruction[];
}

/** The action codes of the types that take only some. */
const ACTIONS: Readonly<Record<string, string | undefined>> = { SAQ: "NBVYCMRLI", WCR: "NCRZ" };

/** Whether a message changes nothing. */
export function onlyAsks({ message: { type } }: ScrMessage): boolean {
  return type === "SAQ" || QUERY_TYPES.includes(type);
}

function checkType({ type, line, lines, queries = [] }: FileSlotMessage, issueList: IssueList): void {
  const refuse = (row: number, message: string): void => issueList.error({ file: FILE, row }, message);
  if (type === "SAL" || type === "SHL") return refuse(line, `This is a ${type}, which only a coordinator sends.`);
  if (lines.length + queries.length === 0) return refuse(line, "The message has no data line.");
  const allowed = QUERY_TYPES.includes(type) ? "Q" : ACTIONS[type];
  for (const { action, line: row } of lines)
    if (allowed && !allowed.includes(action))
      refuse(row, `${type} takes no ${action} line. Its action codes are: ${[...allowed].join(", ")}.`);
}

const FIELDS: Readonly<Record<string, string | undefined>> = {
  firstDate: "dates",
  lastDate: "dates",
  everyWeeks: "dates",
  days: "days",
  seats: "equipment",
  aircraftType: "equipment",
  serviceType: "service type",
};

function locator({ line, columns }: FileSlotLine): Line["locate"] {
  return (end) => (name) => {
    const kind = end?.kind ?? "departure";
    const field =
      name === "action" ? name : (FIELDS[name] ?? (name === "airline" || name === "flight" ? `${kind} flight` : kind));
    return { file: FILE, row: line, column: columns[field] ?? columns.dates, field };
  };
}

function instructionsOf(lines: readonly Line[], issueList: IssueList): Instruction[] {
  const instructions: Instruction[] = [];
  for (const line of lines) {
    const { action } = line.source;
    const last = instructions.at(-1);
    if ("NBVYF".includes(action)) instructions.push({ kind: "new", named: [], asked: [line] });
    else if (action === "D") instructions.push({ kind: "delete", named: [line], asked: [] });
    else if ("APZ".includes(action)) instructions.push({ kind: "answer", named: [line], asked: [] });
    else if ("CM".includes(action) && last?.kind === "change" && last.asked.length === 0) last.named.push(line);
    else if ("CM".includes(action)) instructions.push({ kind: "change", named: [line], asked: [] });
    else if ("RLI".includes(action) && last?.kind === "change") last.asked.push(line);
    else
      issueList.error(
        line.locate()("action"),
        "RLI".includes(action)
          ? `An ${action} line needs a C line before it.`
          : `${action} is a coordinator's action code.`,
      );
  }
  for (const { named, asked } of instructions.filter(({ kind }) => kind === "change")) {
    if (asked.length === 0) issueList.error(named[0].locate()("action"), "A C line needs an R, L or I line after it.");
  }
  return instructions;
}

function checkInstruction(
  { named, asked }: Instruction,
  period: Period,
  access: PeriodAccess,
  issueList: IssueList,
): void {
  const [first] = [...named, ...asked][0].ends;
  for (const line of [...named, ...asked]) {
    for (const end of line.ends) {
      const place = line.locate(end)("airline");
      if (!requestsFor(access, end.airline)) issueList.error(place, `You may not submit requests for ${end.airline}.`);
      else if (end.airline !== first.airline)
        issueList.error(place, `A turnaround or a change is of one airline, and this one is of ${first.airline}.`);
      if (asked.includes(line)) issueList.add(checkRequest(end, period).filter(isError), line.locate(end));
    }
  }
}

/** The instructions of each message in a text. Refuses with every error that shows without the stored requests. */
export async function readScr(
  text: string,
  period: Period,
  access: PeriodAccess,
  zones: KnownZones,
): Promise<{ messages: ScrMessage[]; warnings: InputIssue[] }> {
  const { messages: read, issues } = await readingFiles(() => readSlotMessages(FILE, text, undefined, zones));
  const issueList = new IssueList();
  const warnings = issues.filter((issue) => !isError(issue)).map(issueOfFile);
  // A line that could not be read would make its neighbours seem out of order.
  refuseIssues(issues.filter(isError).map(issueOfFile));
  const messages = read.map((message) => {
    const airport = airportAmong(period.airportCodes, message.airport);
    checkType(message, issueList);
    if (!period.airportCodes.includes(airport))
      issueList.error({ file: FILE, row: message.line }, `${airport} is not coordinated in this period.`);
    const lines = (QUERY_TYPES.includes(message.type) ? [] : message.lines).map((source) => {
      const { ends, turnaround, warnings: ofLine } = requestsOfLine(FILE, source, airport, period.utcOffsetMinutes);
      warnings.push(...ofLine.map(issueOfFile));
      const spelled = ends.map((end) => withAirportsAmong(period.airportCodes, end));
      return { source, ends: spelled, turnaround, locate: locator(source) };
    });
    const instructions = instructionsOf(lines, issueList);
    for (const instruction of instructions) checkInstruction(instruction, period, access, issueList);
    return { message: { ...message, airport }, instructions };
  });
  const query = messages.find(onlyAsks)?.message;
  if (query && !messages.every(onlyAsks))
    issueList.error(
      { file: FILE, row: query.line },
      `Send this ${query.type} apart from the messages that make changes.`,
    );
  requireOwnAirline(
    access,
    read.flatMap(({ lines }) => lines).flatMap(({ arrival, departure }) => arrival ?? departure ?? []),
  );
  issueList.refuseErrors();
  return { messages, warnings };
}
