// What a request need not state, because it follows from what it does state.
import type { Declaration } from "../capacity/declaration.ts";
import { plainLabel } from "../capacity/measure-validation.ts";
import { addToGroup } from "../groups.ts";
import { DERIVED_TRAITS, type DerivedTrait, type RequestValues } from "../schedule/request.ts";
import { aircraftFacts } from "./aircraft.ts";
import { type AirportDirectory, listedMarkets, marketBetween, STANDARD_MARKETS } from "./markets.ts";
import { NO_TRAIT_TABLES, type TraitTables } from "./tables.ts";

/** A declaration's limits, with the tables that were published beside them. */
export interface TraitRules extends Pick<Declaration, "capacities" | "quotas"> {
  readonly traitTables?: TraitTables;
}

export type Traits = Pick<RequestValues, DerivedTrait>;

/** All that derivation reads of a request. */
export type TraitSource = Traits &
  Pick<
    RequestValues,
    "airline" | "airport" | "kind" | "otherAirport" | "aircraftType" | "serviceType" | "asWritten" | "derived"
  >;

/** Cargo, mail, positioning, tests, training and technical stops. */
const WITHOUT_PASSENGERS = new Set("AFHKMPTVX");

/** The terminals and markets that a declaration names at an airport, as its limits spell them. */
export function labelsAt(rules: TraitRules, airport: string): Record<"terminal" | "market", string[]> {
  const { terminals, markets } = rules.traitTables ?? NO_TRAIT_TABLES;
  const isHere = (row: { readonly airport?: string }): boolean => (row.airport ?? airport) === airport;
  const measures = [...rules.capacities, ...(rules.quotas ?? [])].filter(isHere);
  function labels(filter: "terminals" | "markets", others: readonly string[]): string[] {
    const filtered = measures.flatMap((measure) => measure[filter] ?? []);
    return [...new Set([...filtered, ...others.map((label) => spelledAs(filtered, label) ?? label)])];
  }
  return {
    terminal: labels(
      "terminals",
      terminals.filter(isHere).map((row) => row.terminal),
    ),
    market: labels("markets", [...markets.filter(isHere).map((row) => row.market), ...STANDARD_MARKETS]),
  };
}

function spelledAs(known: readonly string[], label: string | undefined): string | undefined {
  if (label === undefined || known.includes(label)) return label;
  return known.find((each) => plainLabel(each) === plainLabel(label)) ?? label;
}

/**
 * A value by aircraft type: the airline's own before the general one. Without a row for the very code, the rows for
 * the same ICAO type serve if they agree, so that B738 covers 738 and 73H.
 */
function byType<Row extends { readonly aircraftType: string; readonly airline?: string }, Value>(
  rows: readonly Row[],
  valueOf: (row: Row) => Value | undefined,
  isCovered: (row: Row, aircraftType: string) => boolean = () => true,
): (request: TraitSource) => Value | undefined {
  const groups = new Map<string, Row[]>();
  const keyOf = (type: string, airline = ""): string => `${airline} ${aircraftFacts(type)?.designator ?? type}`;
  for (const row of rows.filter((each) => valueOf(each) !== undefined)) {
    const key = keyOf(row.aircraftType, row.airline);
    addToGroup(groups, key, row);
  }
  function find(type: string, airline?: string): Value | undefined {
    const alike = groups.get(keyOf(type, airline))?.filter((row) => isCovered(row, type)) ?? [];
    const own = [type, aircraftFacts(type)?.designator].flatMap((code) =>
      alike.filter((row) => row.aircraftType === code),
    );
    const values = new Set((own.length > 0 ? own.slice(0, 1) : alike).map(valueOf));
    return values.size === 1 ? [...values][0] : undefined;
  }
  return ({ aircraftType, airline }) =>
    aircraftType ? (find(aircraftType, airline) ?? find(aircraftType)) : undefined;
}

/** The request as its airline stated it. */
export function withoutDerived<Request extends TraitSource>(request: Request): Request {
  if (!request.derived) return request;
  return { ...request, ...Object.fromEntries(request.derived.map((name) => [name, undefined])), derived: undefined };
}

export interface Derivation {
  /** What each trait would be if the request did not state it. */
  usual(request: TraitSource): Traits;
  /** The request with its blanks filled, and its labels spelled as the declaration has them. Unchanged, it is the same object. */
  complete<Request extends TraitSource>(request: Request): Request;
}

export function derivationOf(rules: TraitRules, directory: AirportDirectory): Derivation {
  const { markets, terminals, noise, aircraft } = rules.traitTables ?? NO_TRAIT_TABLES;
  const listedMarket = listedMarkets(markets, directory);
  const listedSize = byType(aircraft, (row) => row.aircraftSize);
  // A freighter shares its ICAO type with an airliner, but not its seats.
  const isFreighter = (type: string): boolean => aircraftFacts(type)?.seats === 0;
  const listedSeats = byType(
    aircraft,
    (row) => row.seats,
    (row, type) => isFreighter(row.aircraftType) === isFreighter(type),
  );
  const points = {
    arrival: byType(noise, (row) => row.arrivalPoints),
    departure: byType(noise, (row) => row.departurePoints),
  };
  const terminalKey = (airport: string, airline = "", market = ""): string =>
    `${airport} ${airline} ${plainLabel(market)}`;
  const listedTerminals = new Map(
    terminals.map((row) => [terminalKey(row.airport, row.airline, row.market), row.terminal]),
  );
  const labelsByAirport = new Map<string, ReturnType<typeof labelsAt>>();

  function spelled(name: "terminal" | "market", airport: string, label: string | undefined): string | undefined {
    const labels = labelsByAirport.get(airport) ?? labelsAt(rules, airport);
    labelsByAirport.set(airport, labels);
    return spelledAs(labels[name], label);
  }

  function usualMarket({ airport, otherAirport, asWritten }: TraitSource): string | undefined {
    if (!otherAirport) return undefined;
    const listed = listedMarket(airport, otherAirport);
    if (listed || asWritten) return listed;
    return marketBetween(directory.countryOfAirport(airport), directory.countryOfAirport(otherAirport));
  }

  function usual(given: TraitSource): Traits {
    const request = withoutDerived(given);
    const { airport, airline, asWritten } = request;
    const facts = asWritten ? undefined : aircraftFacts(request.aircraftType);
    const market = usualMarket(request);
    const terminalOf = (owner?: string): string | undefined =>
      listedTerminals.get(terminalKey(airport, owner, request.market ?? market)) ??
      listedTerminals.get(terminalKey(airport, owner));
    const isEmpty = !asWritten && WITHOUT_PASSENGERS.has(request.serviceType ?? "");
    return {
      seats: isEmpty ? 0 : (listedSeats(request) ?? facts?.seats),
      terminal: spelled("terminal", airport, terminalOf(airline) ?? terminalOf()),
      market: spelled("market", airport, market),
      aircraftSize: listedSize(request) ?? facts?.aircraftSize,
      noisePoints: points[request.kind](request),
    };
  }

  function complete<Request extends TraitSource>(request: Request): Request {
    const [stated, known] = [withoutDerived(request), usual(request)];
    const derived = DERIVED_TRAITS.filter((name) => stated[name] === undefined && known[name] !== undefined);
    const respelled = (["terminal", "market"] as const).filter((name) => !stated.asWritten && stated[name]);
    const next: Request = {
      ...stated,
      ...Object.fromEntries(respelled.map((name) => [name, spelled(name, stated.airport, stated[name])])),
      ...Object.fromEntries(derived.map((name) => [name, known[name]])),
      derived: derived.length > 0 ? derived : undefined,
    };
    return DERIVED_TRAITS.every((name) => next[name] === request[name]) ? request : next;
  }

  return { usual, complete };
}
