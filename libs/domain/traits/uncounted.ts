// A request that lacks what a limit counts or filters on passes it unseen, so somebody has to be told.
import type { Measure } from "../capacity/declaration.ts";
import { TRAIT_WORDS } from "../capacity/measure-validation.ts";
import { countsToward, FILTERED_TRAITS, FILTERS, isRunway, measureKey } from "../capacity/measure.ts";
import { addToGroup } from "../groups.ts";
import { warningAt, type Issue } from "../issue.ts";
import type { RequestValues } from "../schedule/request.ts";
import type { DateRange } from "../season/series.ts";
import { counted } from "../wording.ts";
import { aircraftFacts } from "./aircraft.ts";
import { labelsAt, type TraitRules, type TraitSource } from "./derive.ts";

type Countable = TraitSource & Pick<RequestValues, "passengers"> & Partial<DateRange>;

type Field = Exclude<keyof typeof TRAIT_WORDS, "airline">;

const LIMIT_WORDS = { movements: "movement", seats: "seat", passengers: "passenger", noise: "noise", stands: "stand" };
const NAMED_LIMITS = 3;
const LIST = new Intl.ListFormat("en-GB");
const PASSENGER_SERVICES = new Set("BCGJLOQRS");

/** What the request brings to the limit, or the field that it lacks for that. */
function amountOf(
  { counts }: Measure,
  { seats, passengers, noisePoints, serviceType = "" }: Countable,
): number | Field {
  // SSIM's messages write 000 for seats that are not known.
  const knownSeats = seats === 0 && PASSENGER_SERVICES.has(serviceType) ? undefined : seats;
  if (counts === "seats") return knownSeats ?? "seats";
  if (counts === "passengers") return passengers ?? knownSeats ?? "seats";
  return counts === "noise" ? (noisePoints ?? "noisePoints") : 1;
}

function lackedFor(measure: Measure, request: Countable, isUnknown: (field: Field) => boolean): Field[] {
  const amount = amountOf(measure, request);
  if (amount === 0 || !countsToward(request.kind, measure.kind)) return [];
  const lacked = typeof amount === "string" ? [amount] : [];
  for (const filter of FILTERS.filter((name) => measure[name]?.length)) {
    const field = FILTERED_TRAITS[filter];
    if (field !== "airline" && isUnknown(field)) lacked.push(field);
    else if (!measure[filter]?.includes(request[field] ?? "")) return [];
  }
  return lacked;
}

function adviceOn(field: Field, { aircraftType, otherAirport, airline, asWritten }: Countable): string {
  const state = `State the ${TRAIT_WORDS[field]}`;
  if (asWritten || field === "serviceType") return `${state}.`;
  if (field === "terminal") return `${state}, or the coordinator can give ${airline} a default one.`;
  if (field === "market") {
    return otherAirport ? `${state}: it does not follow from ${otherAirport}.` : `${state}, or the other airport.`;
  }
  if (!aircraftType) return `${state}, or the aircraft type.`;
  if (field === "seats" && aircraftFacts(aircraftType)?.seats) return `${state}.`;
  return `${state}, or the coordinator can add the ${aircraftType} to the ${field === "noisePoints" ? "noise" : "aircraft"} table.`;
}

function nameOf({ name, counts = "movements" }: Measure): string {
  return name ? `"${name}"` : `a ${LIMIT_WORDS[counts]} limit`;
}

export interface Uncounted extends Issue {
  /** The message without its advice. */
  readonly fault: string;
}

/** Each airport's limits that read more of a request than its time, each once, with the span of its dates. */
function measuresByAirport({ capacities, quotas = [] }: TraitRules): Map<string, (Measure & DateRange)[]> {
  const distinct = new Map<string, Measure & DateRange>();
  for (const row of [...capacities, ...quotas].filter((each) => !isRunway(each))) {
    const key = `${measureKey(row)}|${row.name}`;
    const { firstDate, lastDate } = distinct.get(key) ?? row;
    const dates = [firstDate, lastDate, row.firstDate, row.lastDate].sort();
    distinct.set(key, { ...row, firstDate: dates[0], lastDate: dates[3] });
  }
  const byAirport = new Map<string, (Measure & DateRange)[]>();
  for (const row of distinct.values()) addToGroup(byAirport, row.airport, row);
  return byAirport;
}

/**
 * One warning for each field whose lack keeps a limit from counting a request. The time of day is no excuse, since the
 * request may be moved. Where the declaration names several terminals or markets, any other is as good as none. One
 * alone is no list of them: an airport may limit only its fullest terminal.
 */
export function uncountedCheck(rules: TraitRules): (request: Countable) => Uncounted[] {
  const byAirport = new Map(
    [...measuresByAirport(rules)].map(([airport, measures]) => [
      airport,
      { measures, labels: labelsAt(rules, airport) },
    ]),
  );
  return (request) => {
    const { airport, firstDate = "", lastDate = "9" } = request;
    const here = byAirport.get(airport);
    if (!here) return [];
    const named = (field: Field): string[] | undefined =>
      (field === "terminal" || field === "market") && here.labels[field].length > 1 ? here.labels[field] : undefined;
    const isUnknown = (field: Field): boolean =>
      request[field] === undefined || named(field)?.includes(String(request[field])) === false;
    const limits = new Map<Field, Set<string>>();
    for (const measure of here.measures.filter((each) => each.firstDate <= lastDate && firstDate <= each.lastDate)) {
      for (const field of lackedFor(measure, request, isUnknown)) {
        limits.set(field, (limits.get(field) ?? new Set<string>()).add(nameOf(measure)));
      }
    }
    return [...limits].map(([field, names]) => {
      const shown = [...names].slice(0, NAMED_LIMITS);
      if (names.size > NAMED_LIMITS) shown.push(`${names.size - NAMED_LIMITS} more`);
      const known = request[field] === undefined ? undefined : named(field);
      const lack = known ? `its ${field}, ${request[field]}, is not declared` : `it has no ${TRAIT_WORDS[field]}`;
      const fault = `Not counted by ${LIST.format(shown)} at ${airport}: ${lack}.`;
      const advice = known ? `The declaration has ${known.join(", ")}.` : adviceOn(field, request);
      return { ...warningAt(field, "INVALID_VALUE", `${fault} ${advice}`), fault };
    });
  };
}

/** A fault that many requests share is told once, at the first of them. */
export function groupUncounted<Item>(
  items: readonly Item[],
  check: (item: Item) => readonly Uncounted[],
  wording: "message" | "fault",
): { index: number; issue: Issue }[] {
  const groups = new Map<string, { index: number; issue: Uncounted; others: number }>();
  items.forEach((item, index) => {
    for (const issue of check(item)) {
      const group = groups.get(issue[wording]) ?? { index, issue, others: -1 };
      group.others++;
      groups.set(issue[wording], group);
    }
  });
  return [...groups].map(([text, { index, issue, others }]) => {
    const message = others === 0 ? text : `${text} The same goes for ${counted(others, "more request")}.`;
    return { index, issue: warningAt(issue.field, issue.code, message) };
  });
}
