// Which flight used which slot, and what is worth a coordinator's look.
import { groupBy } from "../groups.ts";
import type { MovementKind, SlotRequest } from "../schedule/request.ts";
import { aircraftFacts } from "../traits/aircraft.ts";
import { flightOf, type FlownMovement, type FlownReport, isCovered, pairNearest } from "./flown.ts";
import type { HeldSeries, SeriesDate } from "./held-series.ts";
import type { UsageRules } from "./rules.ts";

export const FINDING_KINDS = ["not_flown", "no_slot", "off_time", "larger_aircraft", "other_number"] as const;

export type FindingKind = (typeof FINDING_KINDS)[number];

export interface Finding {
  readonly finding: FindingKind;
  readonly airline: string;
  /** The slot's, where there is one. */
  readonly flight: string;
  readonly airport: string;
  readonly kind: MovementKind;
  readonly slotMinute?: number;
  readonly flownMinute?: number;
  /** What was flown in place of what. */
  readonly detail?: string;
}

export interface Matching {
  readonly flown: ReadonlyMap<SeriesDate, FlownMovement>;
  /** Held, inside a reported span, and with no flight. */
  readonly notFlown: ReadonlySet<SeriesDate>;
  /** In order of time. */
  readonly findings: readonly Finding[];
}

type Aircraft = Pick<SlotRequest, "aircraftType" | "seats" | "aircraftSize">;

function isLarger(flown: Aircraft, slot: Aircraft, { extraSeatsPercent }: UsageRules): boolean {
  const [is, was] = [aircraftFacts(flown.aircraftType), aircraftFacts(slot.aircraftType)];
  const isOtherType = flown.aircraftType !== slot.aircraftType && is?.designator !== was?.designator;
  const size = slot.aircraftSize ?? was?.aircraftSize;
  if (isOtherType && is && size && is.aircraftSize > size) return true;
  const [seats, cleared] = [flown.seats ?? (isOtherType ? is?.seats : undefined), slot.seats ?? was?.seats];
  return seats !== undefined && cleared !== undefined && 100 * seats > (100 + extraSeatsPercent) * cleared;
}

function aircraftText({ aircraftType, seats }: Aircraft): string {
  return [aircraftType, seats !== undefined && `${seats} seats`].filter(Boolean).join(", ");
}

const minuteOf = (item: SeriesDate | FlownMovement): number => ("minute" in item ? item : item.onTheDay).minute;

/** By flight number first. What is left of an airline is then paired by time alone, as flown under another number. */
function pair(
  dates: readonly SeriesDate[],
  movements: readonly FlownMovement[],
  rules: UsageRules,
): Map<SeriesDate, FlownMovement> {
  const flown = new Map<SeriesDate, FlownMovement>();
  for (const [keyOf, maxMinutes] of [
    [flightOf, rules.matchMinutes],
    [({ airline, kind }) => `${airline} ${kind}`, rules.offTimeMinutes],
  ] satisfies [typeof flightOf, number][]) {
    const used = new Set(flown.values());
    const unused = movements.filter((movement) => !used.has(movement));
    const candidates = groupBy(unused, keyOf);
    const open = dates.filter((date) => !flown.has(date));
    for (const [key, own] of groupBy(open, ({ onTheDay }) => keyOf(onTheDay.slot.request))) {
      for (const pair of pairNearest(own, candidates.get(key) ?? [], minuteOf, maxMinutes)) flown.set(...pair);
    }
  }
  return flown;
}

/** `reports` are by airport. */
export function matchFlown(
  series: readonly HeldSeries[],
  reports: ReadonlyMap<string, FlownReport>,
  rules: UsageRules,
): Matching {
  const [flown, notFlown] = [new Map<SeriesDate, FlownMovement>(), new Set<SeriesDate>()];
  const findings: Finding[] = [];
  const byAirport = groupBy(series, ({ regular }) => regular.latest.slot.request.airport);
  for (const [airport, { movements, spans }] of reports) {
    const held = (byAirport.get(airport) ?? []).flatMap(({ dates }) => dates.filter(({ isReturned }) => !isReturned));
    const pairs = pair(held, movements, rules);
    for (const date of held) {
      const [{ slot, minute: slotMinute }, movement] = [date.onTheDay, pairs.get(date)];
      const { airline, flight, kind } = slot.request;
      const flag = (finding: FindingKind, detail?: string): unknown =>
        findings.push({ finding, airline, flight, airport, kind, slotMinute, flownMinute: movement?.minute, detail });
      if (movement) {
        flown.set(date, movement);
        if (Math.abs(movement.minute - slotMinute) > rules.offTimeMinutes) flag("off_time");
        if (movement.flight !== flight) flag("other_number", `Flown as ${airline}${movement.flight}`);
        if (isLarger(movement, slot.request, rules))
          flag("larger_aircraft", `${aircraftText(movement)} in place of ${aircraftText(slot.request)}`);
      } else if (isCovered(spans, kind, slotMinute)) {
        notFlown.add(date);
        flag("not_flown");
      }
    }
    const used = new Set(pairs.values());
    for (const { airline, flight, kind, minute } of movements.filter((movement) => !used.has(movement)))
      findings.push({ finding: "no_slot", airline, flight, airport, kind, flownMinute: minute });
  }
  const timeOf = ({ slotMinute, flownMinute }: Finding): number => slotMinute ?? flownMinute ?? 0;
  return { flown, notFlown, findings: findings.sort((a, b) => timeOf(a) - timeOf(b)) };
}
