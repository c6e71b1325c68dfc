import { plainName } from "../cells/words.ts";
import type { ReadOptions } from "../input/issues.ts";

interface Quantity {
  /** What headings call it. */
  readonly names: readonly string[];
  /** What each unit is in ours. */
  readonly units: Readonly<Record<string, number>>;
  /** The headings of well-known archives, which imply a unit. */
  readonly archived: Readonly<Record<string, string>>;
  readonly bySystem: Readonly<Record<NonNullable<ReadOptions["weatherUnits"]>, string>>;
  /** In our unit: beyond anything measured on Earth. */
  readonly impossibleAbove: number;
}

const MILE_METRES = 1609.344;
const KNOT_KMH = 1.852;

export const QUANTITIES = {
  visibilityMetres: {
    names: ["visibility", "visib", "vis", "vsby", "能见度"],
    units: { m: 1, metres: 1, meters: 1, km: 1000, mi: MILE_METRES, miles: MILE_METRES, sm: MILE_METRES, ft: 0.3048 },
    archived: { visib: "mi", vsby: "mi" },
    bySystem: { aviation: "m", metric: "km", us: "mi" },
    impossibleAbove: 500_000,
  },
  windKnots: {
    names: ["wind", "windspeed", "wspd", "sknt", "风速"],
    units: {
      kt: 1,
      kts: 1,
      kn: 1,
      knots: 1,
      mph: MILE_METRES / 1852,
      kmh: 1 / KNOT_KMH,
      kph: 1 / KNOT_KMH,
      ms: 3.6 / KNOT_KMH,
      mps: 3.6 / KNOT_KMH,
    },
    archived: { sknt: "kt" },
    bySystem: { aviation: "kt", metric: "kmh", us: "mph" },
    impossibleAbove: 220,
  },
  precipitationMm: {
    names: ["precipitation", "precip", "prcp", "rain", "rainfall", "p01i", "p01m", "降水量"],
    units: { mm: 1, cm: 10, in: 25.4, inch: 25.4, inches: 25.4 },
    archived: { p01i: "in", p01m: "mm" },
    bySystem: { aviation: "mm", metric: "mm", us: "in" },
    impossibleAbove: 400,
  },
} satisfies Record<string, Quantity>;

/** Every heading of a quantity, with a unit or without, as a list with commas. */
export function headingsOf({ names, units }: Quantity): string {
  return [...Object.keys(units), ""].flatMap((unit) => names.map((name) => name + unit)).join();
}

/** What to multiply a column by; undefined where neither its heading nor the system gives its unit. */
export function factorOf(quantity: Quantity, heading: string, system: ReadOptions["weatherUnits"]): number | undefined {
  const plain = plainName(heading);
  const named = Object.keys(quantity.units).find((unit) => quantity.names.some((name) => name + unit === plain));
  const unit = named ?? (system ? quantity.bySystem[system] : quantity.archived[plain]);
  return quantity.units[unit];
}
