import { describeRequest } from "#libs/coordination/slots/index.ts";
import type { Swap } from "#libs/db/index.ts";
import { counted, formatTime, type MovementKind, type RequestValues, type SeriesDates } from "#libs/domain/index.ts";

/** What the airline that receives a transferred slot will fly in it. */
export type TakenFlight = Pick<
  RequestValues,
  "flight" | "otherAirport" | "aircraftType" | "seats" | "serviceType" | "terminal"
>;

/**
 * One slot of the proposer's, on the dates that it holds it, and what the partner gives for it on those dates.
 * It holds only what the two airlines have typed, so it tells neither anything of the other's requests.
 */
export interface SwapTerms extends SeriesDates {
  readonly airport: string;
  readonly kind: MovementKind;
  readonly flight: string;
  readonly timeMinutes: number;
  /** Of a swap. */
  readonly partnerFlight?: string;
  readonly partnerTimeMinutes?: number;
  /** Of a transfer, once it is agreed. */
  readonly taken?: TakenFlight;
}

/** What is needed to judge a swap that may not be stored yet. */
export type Proposal = Pick<Swap, "kind" | "proposer" | "partner"> & { readonly terms: readonly SwapTerms[] };

export type Side = "proposer" | "partner";

export function proposalOf({ kind, proposer, partner, slots }: Swap): Proposal {
  return { kind, proposer, partner, terms: slots as unknown as SwapTerms[] };
}

/** Those that give up a slot. */
export function givingSides({ kind }: Pick<Proposal, "kind">): Side[] {
  return kind === "swap" ? ["proposer", "partner"] : ["proposer"];
}

/** `the swap of the CZ1 departure at CAN (08:00) with MU2 (10:00)` */
export function describeSwap({ kind, proposer, partner, terms }: Proposal): string {
  const [first] = terms;
  const what =
    terms.length === 1
      ? `the ${describeRequest({ ...first, airline: proposer })} (${formatTime(first.timeMinutes)})`
      : `${counted(terms.length, "series", "series")} of ${proposer}`;
  if (kind === "transfer") return `the transfer of ${what} to ${partner}`;
  const theirs = terms.length === 1 ? `${first.partnerFlight} (${formatTime(first.partnerTimeMinutes ?? 0)})` : "";
  return `the swap of ${what} with ${partner}${theirs}`;
}
