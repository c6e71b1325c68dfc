import {
  MINUTES_PER_DAY,
  modulo,
  type Link,
  type LinkValues,
  type MovementKind,
  type RequestValues,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { quote, warningIn, type FileIssue } from "../../input/issues.ts";
import { linkedRequestFinder } from "../../legs/from-requests.ts";
import { minimumGroundMinutes, UNKNOWN_STATION } from "../../legs/leg.ts";
import { atTimeOfDay, divideSeries, minutesBetween } from "../../series.ts";
import { formatTerminal, parseHhmm } from "../fields.ts";
import { MOVEMENT_KINDS, type FileSlotLine, type LineEnd, type SlotLine } from "./types.ts";

/** A line cannot leave these out, so they stand for a value that is not known. */
const UNKNOWN = { aircraftType: "ZZZ", serviceType: "J" };
const MAX_NIGHTS = 9;
const READ_TAGS = ["FA", "FD", "MT", "TA", "TD"];
/** An airline's answer repeats the coordinator's line with these. */
const ECHOED_TAGS = ["CA", "CD", "RA", "RD", "AA", "AD"];

/** What a line asks for, on a period's clock. */
export interface LineRequests {
  readonly ends: readonly RequestValues[];
  /** The link between the two ends of a turnaround. Its bounds are its own where an MT tag gives them. */
  readonly turnaround?: LinkValues & { readonly hasOwnBounds: boolean };
  readonly warnings: readonly FileIssue[];
}

/** `FA.08300930` as minutes before and after a time; null unless it is two times with that one between. */
function flexibilityOf(
  range: string,
  timeMinutes: number,
): { maxEarlierMinutes: number; maxLaterMinutes: number } | null {
  const [earliest, latest] = /^(\d{4})(\d{4})$/.exec(range)?.slice(1).map(parseHhmm) ?? [];
  if (earliest == null || latest == null) return null;
  const [maxEarlierMinutes, maxLaterMinutes] = [timeMinutes - earliest, latest - timeMinutes].map((minutes) =>
    modulo(minutes, MINUTES_PER_DAY),
  );
  return maxEarlierMinutes + maxLaterMinutes < MINUTES_PER_DAY ? { maxEarlierMinutes, maxLaterMinutes } : null;
}

/** The requests that a line of a message names. An end with no time gives none. */
export function requestsOfLine(
  file: string,
  line: FileSlotLine,
  airport: string,
  utcOffsetMinutes: number,
): LineRequests {
  const warnings: FileIssue[] = [];
  const skip = (tag: string, why: string): undefined => {
    const place = { file, line: line.line, field: tag };
    warnings.push(warningIn(place, `${quote(`${tag}.${line.tags[tag]}`)} ${why}, and is not used.`));
  };
  const ends = MOVEMENT_KINDS.flatMap((kind) => {
    const { airline = "", flight = "", timeMinutes: utcMinutes, station, serviceType } = line[kind] ?? {};
    const [tag, terminalTag] = kind === "arrival" ? ["FA", "TA"] : ["FD", "TD"];
    if (utcMinutes === undefined) {
      for (const name of [tag, terminalTag]) if (name in line.tags) skip(name, `is for a missing ${kind}`);
      return [];
    }
    const terminal =
      terminalTag in line.tags
        ? (formatTerminal(line.tags[terminalTag]) ?? skip(terminalTag, `is not a terminal, such as ${terminalTag}.2E`))
        : undefined;
    const flexibility =
      tag in line.tags &&
      (flexibilityOf(line.tags[tag], utcMinutes) ??
        skip(tag, `is not a range around the ${kind}, such as ${tag}.08300930`));
    const { dates, timeMinutes, dayOffset } = atTimeOfDay(line, utcMinutes + utcOffsetMinutes);
    const otherAirport = station === UNKNOWN_STATION ? undefined : station;
    const aircraftType = line.aircraftType === UNKNOWN.aircraftType ? undefined : line.aircraftType;
    const seats = aircraftType || line.seats ? line.seats : undefined;
    const movement = { airline, flight, airport, kind, otherAirport, timeMinutes, ...dates };
    return [
      { dayOffset, utcMinutes, request: { ...movement, seats, aircraftType, serviceType, terminal, ...flexibility } },
    ];
  });
  const [arrival, departure] = ends;
  const { MT } = line.tags;
  const minMinutes =
    MT === undefined
      ? undefined
      : departure && /^\d{1,4}$/.test(MT)
        ? Number(MT)
        : skip("MT", "is not a turnaround's minutes on the ground, such as MT.045");
  for (const tag of Object.keys(line.tags))
    if (![...READ_TAGS, ...ECHOED_TAGS].includes(tag)) skip(tag, "has no bearing on the limits coordinated here");
  const turnaround = departure && {
    dayOffset: departure.dayOffset - arrival.dayOffset,
    minMinutes: minMinutes ?? minimumGroundMinutes(departure.utcMinutes - arrival.utcMinutes),
    hasOwnBounds: minMinutes !== undefined,
  };
  return { ends: ends.map(({ request }) => request), turnaround, warnings };
}

/** A request as a line is to show it. Its time may lie before or after its dates, as a moved slot's does. */
export interface ListedRequest extends SlotRequest {
  readonly action: string;
  /** By the tag's first letter, which takes A or D for the kind: `{ C: "R060" }`. */
  readonly tags?: Readonly<Record<string, string>>;
}

function lineEnd(request: ListedRequest, timeMinutes: number): LineEnd {
  const { airline, flight, otherAirport = UNKNOWN_STATION, serviceType = UNKNOWN.serviceType } = request;
  return { airline, flight, timeMinutes, station: otherAirport, serviceType };
}

function tagsOf(request: ListedRequest | undefined, kind: MovementKind): [string, string][] {
  const terminal = formatTerminal(request?.terminal);
  return Object.entries({ ...request?.tags, ...(terminal && { T: terminal }) }).map(([letter, value]) => [
    letter + kind[0].toUpperCase(),
    value,
  ]);
}

/** A line has one action and one aircraft, and its departure follows its arrival by less than ten nights. */
function fitOneLine(arrival: ListedRequest, departure: ListedRequest, { dayOffset }: Link): boolean {
  const groundMinutes = minutesBetween(arrival, departure, dayOffset);
  const isAlike = (["action", "seats", "aircraftType"] as const).every((field) => arrival[field] === departure[field]);
  return arrival.kind === "arrival" && isAlike && groundMinutes > 0 && groundMinutes < MAX_NIGHTS * MINUTES_PER_DAY;
}

/** One airport's requests as lines in UTC: a turnaround on the dates that its ends share, and single ends on the others. */
export function linesOfRequests(
  requests: readonly ListedRequest[],
  links: readonly Link[],
  utcOffsetMinutes: number,
): SlotLine[] {
  const byId = new Map(requests.map((request) => [request.id, request]));
  const turnarounds = links.filter((link) => {
    const [from, to] = [byId.get(link.fromId), byId.get(link.toId)];
    return from && to && fitOneLine(from, to, link);
  });
  const [next, before] = [
    linkedRequestFinder(requests, turnarounds, "next"),
    linkedRequestFinder(requests, turnarounds, "before"),
  ];
  // Where links fork, each end of a turnaround is still written once.
  const linkOn = (request: SlotRequest, day: number): Link | undefined => {
    const { link, request: other } = (request.kind === "arrival" ? next : before)(request, day) ?? {};
    if (!link || !other) return undefined;
    const back = request.kind === "arrival" ? before(other, day + link.dayOffset) : next(other, day - link.dayOffset);
    return back?.link === link ? link : undefined;
  };
  return requests.flatMap((request) =>
    divideSeries(
      request,
      (day) => linkOn(request, day),
      (link) => (link ? `${link.fromId} ${link.toId} ${link.dayOffset}` : ""),
    ).flatMap(({ dates, value: link }): SlotLine[] => {
      if (link && request.kind === "departure") return [];
      const { dates: utcDates, timeMinutes } = atTimeOfDay(dates, request.timeMinutes - utcOffsetMinutes);
      const departure = link && byId.get(link.toId);
      const groundMinutes = departure ? minutesBetween(request, departure, link.dayOffset) : 0;
      return [
        {
          action: request.action,
          [request.kind]: lineEnd(request, timeMinutes),
          ...(departure && { departure: lineEnd(departure, timeMinutes + groundMinutes) }),
          ...utcDates,
          seats: request.seats ?? 0,
          aircraftType: request.aircraftType?.length === 3 ? request.aircraftType : UNKNOWN.aircraftType,
          tags: Object.fromEntries([...tagsOf(request, request.kind), ...tagsOf(departure, "departure")]),
        },
      ];
    }),
  );
}
