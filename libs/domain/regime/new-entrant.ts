import { counted } from "../wording.ts";
import type { Regime } from "./regime.ts";

/** One airline's slots among everybody's. */
interface Share {
  readonly own: number;
  readonly all: number;
}

/** What the tests read of one date. Arrivals and departures count alike. */
export interface EntrantDay {
  /** Held at the airport, and at its system if it has one. */
  readonly airport: Share;
  readonly system?: Share;
  /** What the airline asks for there as a new entrant, the request included. */
  readonly asked: number;
  /** For a passenger service: what it would hold on the route, and how many other airlines fly that. */
  readonly route?: {
    readonly slots: number;
    readonly rivals: number;
    readonly isInEu: boolean;
    readonly isRegional: boolean;
  };
}

interface EntrantVerdict {
  readonly qualifies: boolean;
  readonly reason: string;
}

/** The EU, with the other states that apply its slot regulation. */
const EU_COUNTRIES =
  "AT BE BG CH CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK".split(" ");

export function appliesEuRules(country: string | undefined): boolean {
  return EU_COUNTRIES.includes(country ?? "");
}

function barred(share: Share | undefined, percent: number, where: string): EntrantVerdict | undefined {
  if (!share || 100 * share.own <= percent * share.all) return undefined;
  return {
    qualifies: false,
    reason: `It holds ${share.own} of the ${where}'s ${share.all} slots, which is over ${percent}%.`,
  };
}

function byRoute({ route }: EntrantDay, regime: Regime): EntrantVerdict | undefined {
  if (!route || route.slots >= regime.routeSlots) return undefined;
  const would = `It would hold ${counted(route.slots, "slot")} on a route`;
  if (route.isInEu && route.rivals <= regime.maxRouteRivals)
    return { qualifies: true, reason: `${would} within the EU that has ${counted(route.rivals, "other airline")}.` };
  if (route.isRegional && route.rivals === 0)
    return { qualifies: true, reason: `${would} to a regional airport that nobody else serves.` };
  return undefined;
}

export function newEntrantOn(day: EntrantDay, regime: Regime): EntrantVerdict {
  const slots = day.airport.own + day.asked;
  const qualifies = slots < regime.newEntrantSlots;
  const bySize = {
    qualifies,
    reason: `It would hold ${counted(slots, "slot")} that day, and a new entrant has fewer than ${regime.newEntrantSlots}.`,
  };
  if (regime.basis === "wasg") return bySize;
  return (
    barred(day.airport, regime.maxAirportPercent, "airport") ??
    barred(day.system, regime.maxSystemPercent, "airport system") ??
    (qualifies ? bySize : (byRoute(day, regime) ?? bySize))
  );
}

/** Whether turning down an offer this far from the requested time loses the status. */
export function forfeitsStatus(shiftMinutes: number, { forfeitMinutes }: Regime): boolean {
  return Math.abs(shiftMinutes) <= forfeitMinutes;
}
