import { parseSeason, type Season } from "#libs/domain/index.ts";
import { MONTHS } from "../../cells/date.ts";
import { errorIn, quote, refuse, tryLine, warningIn, type FileIssue } from "../../input/issues.ts";
import type { KnownZones } from "../../zones/clock.ts";
import { COORDINATOR_ACTIONS, looksLikeDataLine, readSlotLine } from "./line.ts";
import { linesInUtc } from "./local.ts";
import { ownLines, withoutClosing, type TextLine } from "./mail.ts";
import { looksLikeQuery, readQuery } from "./query.ts";
import { MESSAGE_TYPES, QUERY_TYPES, type FileSlotLine, type FileSlotMessage, type SlotMessage } from "./types.ts";

const NOTE = /^(SI|GI)(?![A-Z\d])[ :]*/i;
const HEADER_LINE =
  /^[> \t\u00a0]{0,40}(SCR|SMA|SHL|SAL|SIR|SIE|SAQ|WIR|WCR|GCR|[SW]\d\d(?=[>\s]{1,40}\d\d[A-Z]{3}\s))[ \t\u00a0]*$/im;
/** Dates, equipment and a route, on a line that is no row of a table. */
const DATA_FIELDS = /^[^,;|\t\r\n]{0,80} \d\d[A-Z]{3}(\d\d[A-Z]{3})? +(\d{7} +)?\d{3}[A-Z\d]{3} +[A-Z\d]{7}/im;
/** SSM and ASM are airports too, so the time mode must follow. */
const SCHEDULE_MESSAGE = /^[> \t]{0,40}([SA]SM)[>\s]{1,40}(?:UTC|LT)\s/im;
const JOINED_HEADER = /^(?:[A-Z]{3}[ /]+(?:\S+ +)?[SW]\d\d\b|[SW]\d\d[ /]+\d\d[A-Z]{3}\b|\d\d[A-Z]{3}[ /]+[A-Z]{3}$)/;
const ONE_PART_A_LINE = "Each part of the header needs its own line: SCR, the season, the date and the airport.";

export interface MessageFile {
  readonly messages: readonly FileSlotMessage[];
  readonly issues: readonly FileIssue[];
}

type Header = Partial<Omit<SlotMessage, "lines" | "notes">> & { isLocal?: boolean };

/** Also for a message that cannot be read, so that its error is about the message and not about a table. */
export function isSlotMessage(text: string): boolean {
  const start = text.slice(0, 5000);
  return [HEADER_LINE, DATA_FIELDS, SCHEDULE_MESSAGE].some((pattern) => pattern.test(start));
}

/** SAL and SIR are airports too, so a type opens a further message only where a season follows it. */
function byMessage(lines: readonly TextLine[]): TextLine[][] {
  const messages: TextLine[][] = [[]];
  let hasSeason = false;
  lines.forEach((line, index) => {
    const opens =
      MESSAGE_TYPES.includes(line.upper) && lines.slice(index + 1, index + 4).some(({ upper }) => parseSeason(upper));
    if (opens && hasSeason) messages.push([]);
    hasSeason = (hasSeason && !opens) || parseSeason(line.upper) !== null;
    messages[messages.length - 1].push(line);
  });
  return messages;
}

/** What a line adds to the header, or null if it is no part of one. */
function headerPart({ text, upper }: TextLine, header: Header): Header | null {
  if (MESSAGE_TYPES.includes(upper) && !header.type && !header.season) return { type: upper };
  if (upper.startsWith("REYT")) return { replyTo: text.slice(5).trim() };
  if (upper.startsWith("/")) {
    const reference = text.replace(/^\/+(LT(\/|$))?/i, "").trim();
    return { ...(reference && { reference }), ...(/^\/+LT(\/|$)/.test(upper) && { isLocal: true }) };
  }
  const season = parseSeason(upper);
  if (season && !header.season) return { season };
  if (/^\d\d[A-Z]{3}$/.test(upper) && MONTHS.includes(upper.slice(2)) && !header.date) return { date: upper };
  return /^[A-Z]{3}$/.test(upper) && (header.type || header.season) && !header.airport ? { airport: upper } : null;
}

/** The header, and the index of the first line after it. */
function readHeader(file: string, lines: readonly TextLine[], issues: FileIssue[]): [Header, number] {
  const header: Header = {};
  for (const [index, line] of lines.entries()) {
    const place = { file, line: line.line, column: line.indent + 1 };
    if (line.upper === "GCR")
      refuse(place, "This is a general aviation request (GCR), which is not supported. Send an SCR.");
    const part = headerPart(line, header);
    const hasBegun = header.type ?? header.season;
    if (part) Object.assign(header, part);
    else if (header.airport || (hasBegun && looksLikeDataLine(line.text))) return [header, index];
    else if (hasBegun && JOINED_HEADER.test(line.upper)) refuse(place, ONE_PART_A_LINE);
    else if (hasBegun)
      issues.push(
        errorIn(place, `${quote(line.text)} is not a header line: a season (S27), a date (08OCT) or an airport (LIS).`),
      );
    else issues.push(warningIn(place, `${quote(line.text)} comes before the message, and is skipped.`));
  }
  return [header, lines.length];
}

function withTags(
  file: string,
  target: FileSlotLine,
  { line, indent, upper }: TextLine,
  issues: FileIssue[],
): FileSlotLine {
  const start = upper.indexOf("/");
  if (start < 0) return target;
  const tags = { ...target.tags };
  for (const item of upper.slice(start).matchAll(/[^\s/]+/g)) {
    const [, tag, value] = /^([A-Z]{2,3})\.(.*)$/.exec(item[0]) ?? [];
    const place = { file, line, column: indent + start + item.index + 1 };
    if (tag) tags[tag] = value;
    else issues.push(warningIn(place, `${quote(item[0])} is not a tag and a value, such as MT.045, and is not read.`));
  }
  return { ...target, tags };
}

function readDataLines(
  file: string,
  body: readonly TextLine[],
  type: string,
  season: Season,
  issues: FileIssue[],
): FileSlotLine[] {
  const isReply =
    ["SAL", "SHL"].includes(type) ||
    body.some(({ upper }) => COORDINATOR_ACTIONS.includes(upper[0]) && looksLikeDataLine(upper));
  const lines: (FileSlotLine | undefined)[] = [];
  for (const each of body) {
    const place = { file, line: each.line };
    if (!each.upper.startsWith("/")) {
      // P and I mean one thing from an airline and another from a coordinator.
      const isFromCoordinator =
        COORDINATOR_ACTIONS.includes(each.upper[0]) ||
        ("PI".includes(each.upper[0]) && (isReply || type.endsWith("IR")));
      lines.push(
        tryLine(issues, () =>
          readSlotLine(each.upper.split("/")[0], each.indent, { place, season, isFromCoordinator, issues }),
        ),
      );
    }
    const last = lines.at(-1);
    if (last) lines[lines.length - 1] = withTags(file, last, each, issues);
  }
  return lines.filter((line) => line !== undefined);
}

function readNotes(file: string, footer: readonly TextLine[], issues: FileIssue[]): SlotMessage["notes"] {
  let kind: "SI" | "GI" = "SI";
  return footer.map(({ line, text, upper }) => {
    if (NOTE.test(text)) kind = upper.startsWith("SI") ? "SI" : "GI";
    else if (looksLikeDataLine(text))
      issues.push(
        warningIn({ file, line }, `This looks like a data line, but it follows ${kind} and so is only text.`),
      );
    return { kind, text: text.replace(NOTE, "") };
  });
}

/** Free text sets no clock, but its writer may think so. */
function checkClockNotes(file: string, lines: readonly TextLine[], isLocal: boolean): FileIssue[] {
  const [other, message] = isLocal
    ? [/\b(UTC|GMT|ZULU)\b/, "This names UTC, but the times are read as local, since the header has /LT."]
    : [
        /\b(LOCAL|LT|LCL)\b/,
        "This names local time, but the times are read as UTC. For local times, put /LT on the line after SCR.",
      ];
  return lines
    .filter(
      ({ upper }) => other.test(upper) && /\bTIM(E|ING)S?\b|\b(ALL|IN) (LOCAL|LT|UTC)\b|^[SG]I\W+\w+$/.test(upper),
    )
    .map(({ line }) => warningIn({ file, line }, message));
}

async function readMessage(
  file: string,
  text: readonly TextLine[],
  issues: FileIssue[],
  given?: Season,
  zones?: KnownZones,
): Promise<FileSlotMessage[]> {
  const [{ isLocal, ...header }, start] = readHeader(file, text, issues);
  const { type = "SCR", season = given, airport } = header;
  const place = { file, line: text[Math.min(start, text.length - 1)]?.line ?? 1 };
  // A mail's subject may look like this too, above a sound header.
  const joined = airport ? undefined : text.find(({ upper }) => JOINED_HEADER.test(upper));
  if (joined) refuse({ file, line: joined.line }, ONE_PART_A_LINE);
  if (!season) issues.push(errorIn(place, "The header names no season, such as S27.", "season"));
  if (!airport) issues.push(errorIn(place, "The header names no airport, such as LIS."));
  if (!season || !airport) return [];
  if (!header.type)
    issues.push(
      warningIn({ file, line: text[0].line }, "The message does not start with its type, and is read as an SCR."),
    );
  const footerAt = text.findIndex((line, index) => index >= start && NOTE.test(line.text));
  const end = footerAt < 0 ? text.length : footerAt;
  const body = withoutClosing(file, text.slice(start, end), issues);
  const isQuery = ({ upper }: TextLine): boolean =>
    upper[0] === "Q" && (QUERY_TYPES.includes(type) || looksLikeQuery(upper) || looksLikeDataLine(upper));
  const lines = readDataLines(
    file,
    body.filter((line) => !isQuery(line)),
    type,
    season,
    issues,
  );
  const queries = body.filter(isQuery).flatMap(({ line, indent, upper }) => {
    const context = { place: { file, line }, season, isFromCoordinator: false, issues };
    return tryLine(issues, () => readQuery(upper, indent, type, context)) ?? [];
  });
  if (isLocal && queries.length > 0) issues.push(warningIn(place, "A query's dates are read in UTC, as its reply is."));
  const notes = readNotes(file, text.slice(end), issues);
  issues.push(
    ...checkClockNotes(file, [...text.slice(0, start), ...text.slice(start + body.length)], isLocal ?? false),
  );
  if (body.length === 0) issues.push(warningIn(place, "The message has no data line."));
  const inUtc = isLocal ? await linesInUtc(file, airport, lines, issues, zones) : lines;
  return [{ ...header, line: text[0].line, type, season, airport, notes, lines: inUtc, queries }];
}

/** The SSIM chapter 6 messages of a text, in UTC. `season` stands in where a header names none. */
export async function readSlotMessages(
  file: string,
  text: string,
  season?: Season,
  zones?: KnownZones,
): Promise<MessageFile> {
  const issues: FileIssue[] = [];
  const messages: FileSlotMessage[] = [];
  const own = ownLines(file, text, issues);
  const other = own.find(({ upper }, at) => SCHEDULE_MESSAGE.test(`${upper}\n${own[at + 1]?.upper}\n`));
  if (other) {
    const cause = `This is a schedule message (${other.upper.slice(0, 3)}), and SSM and ASM messages are not supported.`;
    refuse({ file, line: other.line }, `${cause} Send an SCR, or import an SSIM schedule or a flight sheet.`);
  }
  for (const lines of byMessage(own)) messages.push(...(await readMessage(file, lines, issues, season, zones)));
  return { messages, issues };
}
