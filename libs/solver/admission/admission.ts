import type { PriorityClass, Shifts } from "#libs/domain/index.ts";
import { findComponents } from "../model/chains.ts";
import type { Stage } from "../search/stage.ts";
import type { Settings } from "../settings.ts";

export const CLASSES: readonly PriorityClass[] = ["historic", "changed_historic", "new_entrant", "other"];

/** What deciding who gets a slot reads. Requests are named by their position. */
export interface Admission {
  /** Its fallback holds the pins. */
  readonly whole: Stage;
  readonly settings: Settings;
  /** By request: those that stand or fall with it. The members of a chain share one array. */
  readonly chainOf: readonly (readonly number[])[];
  /** Series that take one shift where they are allocated, by each of their requests. */
  readonly sameTimeAs: ReadonlyMap<number, readonly number[]>;
}

/** A feasible allocation that is still being added to. No request loses its slot, and the fixed ones keep their times. */
export interface PartialAllocation {
  readonly shifts: Shifts;
  readonly fixed: ReadonlySet<number>;
}

export function admissionOf(
  whole: Stage,
  settings: Settings,
  sameTimeGroups: readonly (readonly number[])[],
): Admission {
  const chainOf = new Array<readonly number[]>(whole.domains.length);
  for (const { members } of findComponents(chainOf.length, whole.network.constraints)) {
    for (const request of members) chainOf[request] = members;
  }
  const sameTimeAs = new Map(sameTimeGroups.flatMap((group) => group.map((request) => [request, group] as const)));
  return { whole, settings, chainOf, sameTimeAs };
}

export function requestsOfClass({ whole }: Admission, name: PriorityClass): number[] {
  const { requests } = whole.network.problem;
  return [...requests.keys()].filter((index) => (requests[index].priorityClass ?? "other") === name);
}

/** The chains of these requests that have no slots, in the requests' order. */
export function rejectedChains(
  { chainOf }: Admission,
  shifts: Shifts,
  requests: Iterable<number>,
): (readonly number[])[] {
  return [...new Set([...requests].filter((request) => shifts[request] === null).map((request) => chainOf[request]))];
}

/** The allocation in which those of the requests that have a slot keep its time. */
export function fixing({ shifts, fixed }: PartialAllocation, requests: readonly number[]): PartialAllocation {
  return { shifts, fixed: new Set([...fixed, ...requests.filter((request) => shifts[request] !== null)]) };
}
