import { modulo, MINUTES_PER_DAY, operatingDays } from "#libs/domain/index.ts";
import { warningIn, type FileIssue, type Place } from "../input/issues.ts";
import type { FileLeg } from "../legs/leg.ts";
import { divideSeries, withDates } from "../series.ts";

export interface SheetLeg extends FileLeg {
  /** Set where another airline flies it. */
  readonly operator?: string;
  /** Set for a row that spans several legs. */
  readonly hasStops?: boolean;
}

/** One warning for some rows, at the first of them. */
export function aboutRows(lines: readonly number[], placeOf: (line: number) => Place, what: string): FileIssue[] {
  const count = new Set(lines).size;
  return count === 0
    ? []
    : [warningIn(placeOf(lines[0]), `${what}: this row${count > 1 ? ` and ${count - 1} more` : ""}.`)];
}

/** Each end as an airline's movement at a time of day, with the days from the leg's dates to it. */
function endsOf(leg: SheetLeg, owner: string): { key: string; dayOffset: number }[] {
  return (
    [
      [`from ${leg.origin}`, leg.departureMinutes],
      [`to ${leg.destination}`, leg.arrivalMinutes],
    ] as const
  ).flatMap(([end, minutes]) =>
    minutes === undefined
      ? []
      : {
          key: `${owner} ${end} ${modulo(minutes, MINUTES_PER_DAY)}`,
          dayOffset: Math.floor(minutes / MINUTES_PER_DAY),
        },
  );
}

/** Leaves out a code share or a through row on the dates on which another row has the same take-off or landing. */
export function withoutRepeats(
  legs: readonly SheetLeg[],
  placeOf: (line: number, field: string) => Place,
): { legs: readonly FileLeg[]; issues: FileIssue[] } {
  if (!legs.some(({ operator, hasStops }) => operator || hasStops)) return { legs, issues: [] };
  const flown = new Map<string, { leg: SheetLeg; dayOffset: number }[]>();
  for (const leg of legs.filter(({ hasStops }) => !hasStops)) {
    const owners = [`${leg.airline} ${leg.flight}`, ...(leg.operator ? [] : [leg.airline])];
    for (const { key, dayOffset } of owners.flatMap((owner) => endsOf(leg, owner))) {
      if (!flown.has(key)) flown.set(key, []);
      flown.get(key)?.push({ leg, dayOffset });
    }
  }
  const lines = {
    through: [] as number[],
    shared: [] as number[],
    keptThrough: [] as number[],
    keptShared: [] as number[],
  };
  const kept = legs.flatMap((leg) => {
    const { operator, hasStops } = leg;
    if (!operator && !hasStops) return [leg];
    const owners = [...(hasStops ? [`${leg.airline} ${leg.flight}`] : []), ...(operator ? [operator] : [])];
    const covered = new Set(
      owners
        .flatMap((owner) => endsOf(leg, owner))
        .flatMap(({ key, dayOffset }) =>
          (flown.get(key) ?? [])
            .filter(
              ({ leg: other }) => hasStops || (other.origin === leg.origin && other.destination === leg.destination),
            )
            .flatMap((other) => operatingDays(other.leg, dayOffset - other.dayOffset)),
        ),
    );
    const parts = divideSeries(leg, (day) => covered.has(day), Number);
    for (const { value: isCovered } of parts)
      (isCovered ? (hasStops ? lines.through : lines.shared) : hasStops ? lines.keptThrough : lines.keptShared).push(
        leg.line,
      );
    return parts.flatMap(({ dates, value }) => (value ? [] : [withDates(leg, dates)]));
  });
  const [stops, operator] = ["stops", "operator"].map((field) => (line: number) => placeOf(line, field));
  const issues = [
    ...aboutRows(lines.through, stops, "Through flights whose legs have rows of their own are left out"),
    ...aboutRows(lines.shared, operator, "Code shares whose operator has a row of its own are left out"),
    ...aboutRows(lines.keptThrough, stops, "Flights with stops and no rows for their legs give only their two ends"),
    ...aboutRows(lines.keptShared, operator, "Flights whose operator has no row of its own are kept, as wet leases"),
  ];
  return { legs: kept, issues };
}
