import { plainName } from "../cells/words.ts";
import type { ReadOptions } from "../input/issues.ts";

export type Measure = "visibilityMetres" | "windKnots" | "precipitationMm";
export type UnitSystem = NonNullable<ReadOptions["weatherUnits"]>;
/** A key of each quantity's `units`. */
export type Units = Readonly<Record<Measure, string>>;

interface Quantity {
  readonly word: string;
  /** What headings call it, best first. */
  readonly names: readonly string[];
  /** Fits a heading that is none of those, but may well hold it. */
  readonly resembles: RegExp;
  /** What each unit is in ours. */
  readonly units: Readonly<Record<string, number>>;
  /** The headings of well-known archives, which imply a unit. */
  readonly archived: Readonly<Record<string, string | undefined>>;
  /** In our unit: beyond anything measured on Earth. */
  readonly impossibleAbove: number;
}

const MILE_METRES = 1609.344;
const KNOT_KMH = 1.852;

function spellings(names: string, factor: number): Record<string, number> {
  return Object.fromEntries(names.split(" ").map((name) => [name, factor]));
}

export const QUANTITIES: Readonly<Record<Measure, Quantity>> = {
  visibilityMetres: {
    word: "visibility",
    names: "visibility visib vis vsby hourlyvisibility horizontalvisibility visibilitystatute 能见度".split(" "),
    resembles: /vis[iy]b|^vi[sz]|vsby|sicht|zicht|^vv$|^mor$|^rvr|能见度/,
    units: {
      ...spellings("m metres meters", 1),
      ...spellings("km kilometres kilometers", 1000),
      ...spellings("mi mile miles sm statutemiles", MILE_METRES),
      ...spellings("ft feet", 0.3048),
    },
    archived: { visib: "mi", vsby: "mi" },
    impossibleAbove: 500_000,
  },
  windKnots: {
    word: "wind speed",
    names: "windspeed windspeed10m windspd wind wspd sknt sped hourlywindspeed wnd 风速".split(" "),
    resembles: /wind(?!ow)|^wnd|spd|speed|^ws(\d|$)|^ff$|^vent|viento|风速/,
    units: {
      ...spellings("kt kts kn knot knots", 1),
      ...spellings("mph", MILE_METRES / 1852),
      ...spellings("kmh kph kmhr kmph", 1 / KNOT_KMH),
      ...spellings("ms mps msec ms1", 3.6 / KNOT_KMH),
    },
    archived: { sknt: "kt", sped: "mph" },
    impossibleAbove: 220,
  },
  precipitationMm: {
    word: "precipitation",
    names: "precipitation precip prcp rain rainfall p01i p01m hourlyprecipitation precipamount aa1 降水量".split(" "),
    resembles: /precip|prcp|^rain|rainfall|showers|niederschlag|neerslag|pluie|lluvia|chuva|^rr1?$|降[水雨]/,
    units: {
      ...spellings("mm mmh mmhr millimetres millimeters", 1),
      ...spellings("cm", 10),
      ...spellings("in inch inches inh inhr", 25.4),
    },
    archived: { p01i: "in", p01m: "mm" },
    impossibleAbove: 400,
  },
};

export const MEASURES = Object.keys(QUANTITIES) as Measure[];

export const UNIT_SYSTEMS: Readonly<Record<UnitSystem, Units>> = {
  aviation: { visibilityMetres: "m", windKnots: "kt", precipitationMm: "mm" },
  metric: { visibilityMetres: "km", windKnots: "km/h", precipitationMm: "mm" },
  us: { visibilityMetres: "mi", windKnots: "mph", precipitationMm: "in" },
};

/** Every heading of a measure, with a unit or without, as a list with commas. */
export function headingsOf(measure: Measure): string {
  const { names, units } = QUANTITIES[measure];
  return [...names.flatMap((name) => Object.keys(units).map((unit) => name + unit)), ...names].join();
}

/** What a unit is in ours, or undefined for a text that is no unit of this measure. */
export function factorOf(measure: Measure, unit = ""): number | undefined {
  const { units } = QUANTITIES[measure];
  return Object.hasOwn(units, plainName(unit)) ? units[plainName(unit)] : undefined;
}

/** The factors of the units that a heading names: after the measure's name, as its last word, or in brackets. */
export function factorsInHeading(measure: Measure, heading: string): number[] {
  const [start, ...notes] = heading.slice(0, 200).split(/[([（]/);
  const afterName = QUANTITIES[measure].names.flatMap((name) =>
    plainName(start).startsWith(name) ? plainName(start).slice(name.length) : [],
  );
  const lastWord = /[ _,]([^ _,]+)[ _]*$/.exec(start)?.[1];
  const inNotes = notes.flatMap((note) => note.replace(/^in (?=\w)/i, "").split(/[,;] /));
  return [...new Set([...afterName, lastWord, ...inNotes].flatMap((unit) => factorOf(measure, unit) ?? []))];
}

/** Whether a heading may hold a measure itself, and not its direction, its gusts or a flag on it. */
export function resembles(measure: Measure, heading: string): boolean {
  const plain = plainName(heading);
  const isAside = /dir|richt|deg|gust|peak|chill|prob|type|flag|qual|source|daily|monthly|duration/.test(plain);
  return !isAside && QUANTITIES[measure].resembles.test(plain);
}
