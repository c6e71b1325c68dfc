import { checkName, checkPattern, checkWhole } from "../checks.ts";
import { errorAt, warningAt, type Issue } from "../issue.ts";
import { checkAirlineCode, checkMarket, checkTerminal } from "../schedule/request-validation.ts";
import type { Counts, Enforcement, LimitFilters, Measure } from "./declaration.ts";
import { countsToward, FILTERED_TRAITS, FILTERS, unitsOf, unitsPerCount, type CountedTraits } from "./measure.ts";

const COUNTS: readonly Counts[] = ["movements", "seats", "passengers", "noise", "stands"];
const ENFORCEMENTS: readonly Enforcement[] = ["hard", "new_only", "advisory"];
const MAX_FILTER_VALUES = 1000;

function checkChoice(field: string, value: string | undefined, choices: readonly string[]): Issue[] {
  return checkPattern(field, value, new RegExp(`^(${choices.join("|")})$`), `one of ${choices.join(", ")}`);
}

const FILTER_CHECKS: Record<keyof LimitFilters, (field: string, value: string) => Issue[]> = {
  terminals: checkTerminal,
  markets: checkMarket,
  serviceTypes: (field, value) => checkPattern(field, value, /^[A-Z]$/, "a service type: one letter, such as J"),
  aircraftSizes: (field, value) => checkPattern(field, value, /^[A-F]$/, "a size letter from A to F"),
  airlines: checkAirlineCode,
};

function checkFilter(filter: keyof LimitFilters, values: readonly string[] = []): Issue[] {
  if (values.length > MAX_FILTER_VALUES)
    return [errorAt(filter, "INVALID_VALUE", `A filter lists at most ${MAX_FILTER_VALUES} values.`)];
  return values.flatMap((value) => FILTER_CHECKS[filter](filter, value)).slice(0, 1);
}

/** An error for a field that is filled where it would be ignored. */
export function onlyFor(counts: Counts, measure: Measure, field: string, value: number | undefined): Issue[] {
  const { counts: counted = "movements" } = measure;
  if (value === undefined || counted === counts) return [];
  const message = `This applies only to a limit on ${counts}, and this one counts ${counted}. Leave it blank.`;
  return [errorAt(field, "INVALID_VALUE", message)];
}

/** 1 and below are shares, as a spreadsheet stores 100% and 85%. */
function checkLoadFactor(percent: number | undefined): Issue[] {
  if (percent === undefined || (percent > 1 && percent <= 100)) return [];
  const message = `${percent} is not a load factor. Give a percentage above 1 and up to 100, such as 85.`;
  return [errorAt("loadFactorPercent", "INVALID_VALUE", message)];
}

export function checkMeasure(measure: Measure): Issue[] {
  return [
    ...checkChoice("counts", measure.counts, COUNTS),
    ...checkChoice("enforce", measure.enforce, ENFORCEMENTS),
    ...checkLoadFactor(measure.loadFactorPercent),
    ...onlyFor("passengers", measure, "loadFactorPercent", measure.loadFactorPercent),
    ...FILTERS.flatMap((filter) => checkFilter(filter, measure[filter])),
    ...(measure.name === undefined ? [] : checkName("name", measure.name)),
  ];
}

export function checkLimit(row: Measure & { readonly limit: number }, max: number): Issue[] {
  const { limit } = row;
  if (row.counts !== "noise") return checkWhole("limit", limit, 0, max);
  if (Number.isInteger(limit * unitsPerCount(row)) && limit >= 0 && limit <= max) return [];
  const message = `${limit} must be from 0 to ${max} noise points, in eighths: 0.125, 0.25, 0.5 and so on.`;
  return [errorAt("limit", "INVALID_VALUE", message)];
}

/** Case does not tell labels apart, nor does the T of T2. */
export function plainLabel(label: string): string {
  return label.toUpperCase().replace(/^T(?=\d)/, "");
}

/** A check, for each limit in turn, that it spells labels as the earlier ones do. A request matches only one spelling. */
export function spellingCheck(): (measure: Measure) => Issue[] {
  const spellings = new Map<string, string>();
  return (measure) =>
    (["terminals", "markets"] as const).flatMap((filter) =>
      (measure[filter] ?? []).flatMap((label) => {
        const key = `${measure.airport} ${filter} ${plainLabel(label)}`;
        const first = spellings.get(key) ?? label;
        spellings.set(key, first);
        const message = `Another limit at ${measure.airport} writes ${label} as ${first}. Spell them alike.`;
        return first === label ? [] : errorAt(filter, "INVALID_VALUE", message);
      }),
    );
}

export const TRAIT_WORDS = {
  seats: "seats",
  terminal: "terminal",
  market: "market",
  serviceType: "service type",
  aircraftSize: "aircraft size",
  noisePoints: "noise points",
  airline: "airline",
};

function findUnmatched(measure: Measure, movements: readonly CountedTraits[]): Issue[] {
  const movement = `${measure.kind === "total" ? "request" : measure.kind} at ${measure.airport}`;
  const nothing = (field: string, why: string): Issue[] => [
    warningAt(field, "INVALID_VALUE", `This limit counts nothing: no ${movement} ${why}`),
  ];
  const filters = FILTERS.filter((filter) => measure[filter]?.length);
  const unmatched = filters.flatMap((filter) => {
    const wanted = measure[filter] ?? [];
    const present = new Set(movements.flatMap((each) => each[FILTERED_TRAITS[filter]] ?? []));
    if (wanted.some((value) => present.has(value))) return [];
    const others = present.size > 0 ? `They have ${[...present].sort().slice(0, 12).join(", ")}.` : "None has any.";
    return nothing(
      filter,
      `has the ${TRAIT_WORDS[FILTERED_TRAITS[filter]]} ${wanted.slice(0, 12).join(" or ")}. ${others}`,
    );
  });
  if (unmatched.length > 0 || movements.some((each) => unitsOf(measure, each) > 0)) return unmatched;
  if (!movements.some((each) => unitsOf({ ...measure, counts: "movements" }, each) > 0))
    return nothing(filters[0], "matches all of its filters at once.");
  return nothing("counts", `that it covers has ${measure.counts === "noise" ? "noise points" : "seats"}.`);
}

/** Whether it filters, or counts something that a request may lack. */
export function canMatchNothing(measure: Measure): boolean {
  const { counts = "movements" } = measure;
  return FILTERS.some((filter) => measure[filter]?.length) || (counts !== "movements" && counts !== "stands");
}

/** Equal for limits to which the same requests add something. */
export function matchKey(measure: Measure): string {
  const { airport, kind, counts = "movements" } = measure;
  return JSON.stringify([airport, kind, counts, FILTERS.map((filter) => measure[filter] ?? [])]);
}

/**
 * A check that warns of a limit to which none of these requests adds anything. It says so once for rows that count alike,
 * and is silent where an airport has no requests yet.
 */
export function unmatchedCheck(requests: readonly CountedTraits[]): (measure: Measure) => Issue[] {
  const seen = new Set<string>();
  return (measure) => {
    const { airport, kind } = measure;
    const key = matchKey(measure);
    if (seen.has(key) || !canMatchNothing(measure)) return [];
    seen.add(key);
    const movements = requests.filter((each) => each.airport === airport && countsToward(each.kind, kind));
    return movements.length > 0 ? findUnmatched(measure, movements) : [];
  };
}
