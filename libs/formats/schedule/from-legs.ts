import {
  dayNumber,
  MINUTES_PER_DAY,
  modulo,
  operatingDays,
  type MovementKind,
  type SeriesDates,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { warningIn, type FileIssue } from "../input/issues.ts";
import { minimumGroundMinutes, UNKNOWN_STATION, type FileLeg, type LegFile, type Onward } from "../legs/leg.ts";
import { atTimeOfDay, clipSeries, minutesBetween, sharesDate } from "../series.ts";
import type { ScheduleLink, ScheduleParts, ScheduleRequest, ScheduleScope } from "./types.ts";

const FIELDS = {
  departure: {
    airport: "origin",
    otherAirport: "destination",
    timeMinutes: "departureMinutes",
    terminal: "departureTerminal",
  },
  arrival: {
    airport: "destination",
    otherAirport: "origin",
    timeMinutes: "arrivalMinutes",
    terminal: "arrivalTerminal",
  },
} as const;

interface End extends ScheduleRequest {
  readonly leg: FileLeg;
  /** Days from the leg's dates to this end's. */
  readonly dayOffset: number;
}

function isCutShort(dates: SeriesDates, scope: ScheduleScope): boolean {
  if (dates.firstDate >= scope.firstDate && dates.lastDate <= scope.lastDate) return false;
  const [first, last] = [dayNumber(scope.firstDate), dayNumber(scope.lastDate)];
  return (
    last + 14 < dayNumber(dates.lastDate) ||
    first - 14 > dayNumber(dates.firstDate) ||
    operatingDays(dates).some((day) => day < first || day > last)
  );
}

/** The requests for one end of a leg: none where it is not coordinated or lies outside the period. */
function endsOf(file: LegFile, index: number, kind: MovementKind, scope: ScheduleScope, issues: FileIssue[]): End[] {
  const leg = file.legs[index];
  const fields = FIELDS[kind];
  const [airport, other, minutes] = [leg[fields.airport], leg[fields.otherAirport], leg[fields.timeMinutes]];
  if (minutes === undefined || !scope.airports.includes(airport)) return [];
  const { dates, timeMinutes, dayOffset } = atTimeOfDay(leg, minutes + scope.utcOffsetMinutes);
  const parts = clipSeries(dates, scope);
  if (isCutShort(dates, scope)) {
    const share = parts.length === 0 ? "All dates" : "Some dates";
    const message = `${share} of the ${kind} at ${airport} are outside the period, ${scope.firstDate} to ${scope.lastDate}, and are left out.`;
    issues.push(warningIn(file.placeOf(leg.line, dates.lastDate > scope.lastDate ? "lastDate" : "firstDate"), message));
  }
  const { airline, flight, departureMinutes = NaN, arrivalMinutes = NaN } = leg;
  const flightMinutes = scope.airports.includes(other) ? undefined : arrivalMinutes - departureMinutes || undefined;
  const otherAirport = other === UNKNOWN_STATION ? undefined : other;
  const historicShift = leg.historicShiftMinutes?.[kind];
  const historic = historicShift !== undefined && {
    historicTimeMinutes: modulo(timeMinutes + historicShift, MINUTES_PER_DAY),
  };
  const movement = { airline, flight, airport, kind, otherAirport, timeMinutes, flightMinutes, ...historic };
  return parts.map((part, count) => ({
    request: { id: `${index}${kind[0]}${count}`, ...movement, ...part, ...leg.details, ...leg.endDetails?.[kind] },
    hasOwnId: false,
    placeOf: (field = "") => file.placeOf(leg.line, fields[field as keyof typeof fields] ?? field),
    leg,
    dayOffset,
  }));
}

function flightLinks(departures: readonly End[], arrivals: readonly End[]): ScheduleLink[] {
  return departures.flatMap((from) =>
    arrivals.flatMap((to) => {
      const dayOffset = to.dayOffset - from.dayOffset;
      const minutes = minutesBetween(from.request, to.request, dayOffset);
      const link = {
        fromId: from.request.id,
        toId: to.request.id,
        dayOffset,
        minMinutes: minutes,
        maxMinutes: minutes,
      };
      const isWhole =
        departures.length === 1 &&
        arrivals.length === 1 &&
        dayNumber(to.request.firstDate) - dayNumber(from.request.firstDate) === dayOffset &&
        from.request.days.length === to.request.days.length;
      return isWhole || sharesDate(from.request, to.request, dayOffset)
        ? [{ link, hasOwnBounds: false, placeOf: () => to.placeOf("timeMinutes") }]
        : [];
    }),
  );
}

/** Finds the departure of a flight from an airport on a day, however many records the flight has. */
function departureFinder(
  departures: readonly End[],
): (airport: string, onward: Onward) => ReadonlyMap<number, SlotRequest> {
  const byFlight = new Map<string, { requests: SlotRequest[]; byDay?: Map<number, SlotRequest> }>();
  for (const { request } of departures) {
    const key = `${request.airport} ${request.airline} ${request.flight}`;
    const entry = byFlight.get(key) ?? { requests: [] };
    entry.requests.push(request);
    byFlight.set(key, entry);
  }
  return (airport, { airline, flight }) => {
    const entry = byFlight.get(`${airport} ${airline} ${flight}`) ?? { requests: [] };
    if (!entry.byDay) {
      entry.byDay = new Map();
      for (const request of entry.requests) for (const day of operatingDays(request)) entry.byDay.set(day, request);
    }
    return entry.byDay;
  };
}

function turnaroundLinks(arrivals: readonly End[], departures: readonly End[], issues: FileIssue[]): ScheduleLink[] {
  const departuresOf = departureFinder(departures);
  return arrivals.flatMap(({ request: from, leg: { onward }, placeOf }) => {
    if (!onward) return [];
    const byDay = onward.airline === from.airline ? departuresOf(from.airport, onward) : new Map<number, SlotRequest>();
    const dayOffsets = new Map<SlotRequest, number>();
    for (const day of operatingDays(from)) {
      const [same, next] = [byDay.get(day + onward.layoverDays), byDay.get(day + onward.layoverDays + 1)];
      if (same && same.timeMinutes >= from.timeMinutes) dayOffsets.set(same, onward.layoverDays);
      else if (next && next.timeMinutes < from.timeMinutes) dayOffsets.set(next, onward.layoverDays + 1);
    }
    if (dayOffsets.size === 0) {
      const message = `No departure of ${from.airline} as ${onward.airline}${onward.flight} follows this arrival at ${from.airport}, so no turnaround is made.`;
      issues.push(warningIn(placeOf("onward"), message));
    }
    return [...dayOffsets].map(([to, dayOffset]) => {
      const minMinutes = minimumGroundMinutes(minutesBetween(from, to, dayOffset));
      return {
        link: { fromId: from.id, toId: to.id, dayOffset, minMinutes },
        hasOwnBounds: false,
        placeOf: () => placeOf("onward"),
      };
    });
  });
}

/** A request at each coordinated end of each leg, with flight links and the turnarounds that onward flights give. */
export function scheduleOfLegs(file: LegFile, scope: ScheduleScope): ScheduleParts {
  const issues = [...file.issues];
  const legs = file.legs.map((_, index) => ({
    departures: endsOf(file, index, "departure", scope, issues),
    arrivals: endsOf(file, index, "arrival", scope, issues),
  }));
  const elsewhere = file.legs.filter(
    ({ origin, destination }) => !scope.airports.includes(origin) && !scope.airports.includes(destination),
  );
  if (elsewhere.length > 0) {
    const which = elsewhere.length === 1 ? "This leg touches" : `This leg and ${elsewhere.length - 1} more touch`;
    issues.push(
      warningIn(file.placeOf(elsewhere[0].line), `${which} none of the period's airports, so no slot is needed.`),
    );
  }
  const turnarounds = turnaroundLinks(
    legs.flatMap((leg) => leg.arrivals),
    legs.flatMap((leg) => leg.departures),
    issues,
  );
  return {
    requests: legs.flatMap(({ departures, arrivals }) => [...departures, ...arrivals]),
    links: [...legs.flatMap(({ departures, arrivals }) => flightLinks(departures, arrivals)), ...turnarounds],
    issues,
  };
}
