// What a change to a request means for its slot. Whether it needs room is libs/domain's to say.
import { isDeepStrictEqual } from "node:util";
import { type Link, needsNewRoom, type SlotRequest, usesSameRoom, withoutDerived } from "#libs/domain/index.ts";
import type { Slot } from "./store/index.ts";

type Field = keyof SlotRequest;

const RANGE: Field[] = ["maxEarlierMinutes", "maxLaterMinutes", "timesMayDiffer"];
const PRIORITY: Field[] = ["priorityClass", "historicTimeMinutes", "requestedOrHistoricOnly"];
const DESCRIPTION: Field[] = [
  "flight",
  "otherAirport",
  "seats",
  "aircraftType",
  "serviceType",
  "passengers",
  "terminal",
  "market",
  "aircraftSize",
  "noisePoints",
];

function agree(a: SlotRequest, b: SlotRequest, fields: readonly Field[]): boolean {
  return fields.every((field) => a[field] === b[field]);
}

/** Whether `request`, moved by `shiftMinutes`, needs no room but what `held` has already. */
export function fitsWithin(held: Slot, request: SlotRequest, shiftMinutes: number): boolean {
  if (held.shiftMinutes === null) return false;
  return !needsNewRoom({ request: held.request, shiftMinutes: held.shiftMinutes }, { request, shiftMinutes });
}

/** Whether `after` asks for the time that `before` did and for no more room, so that the same shift serves it. */
export function asksNoMore(before: SlotRequest, after: SlotRequest): boolean {
  if (before.timeMinutes !== after.timeMinutes) return false;
  return !needsNewRoom({ request: before, shiftMinutes: 0 }, { request: after, shiftMinutes: 0 });
}

export function asksSameRoom(a: SlotRequest, b: SlotRequest): boolean {
  return a === b || usesSameRoom({ request: a, shiftMinutes: 0 }, { request: b, shiftMinutes: 0 });
}

/** Whether two slots give the same answer to the same wish, whatever else has changed in the request. */
export function isSameSlot(a: Slot | undefined, b: Slot | undefined): boolean {
  if (!a || !b) return a === b;
  // Two declarations may derive different values for one revision.
  return a.shiftMinutes === b.shiftMinutes && (a.revisionId === b.revisionId || asksSameRoom(a.request, b.request));
}

export function sameRange(a: SlotRequest, b: SlotRequest): boolean {
  return agree(a, b, RANGE);
}

export function sameLinks(a: readonly Link[], b: readonly Link[]): boolean {
  const keys = (links: readonly Link[]): string[] =>
    links.map((link) => [link.toId, link.dayOffset, link.minMinutes, link.maxMinutes].join(" ")).sort();
  return isDeepStrictEqual(keys(a), keys(b));
}

/** Whether a solve values the two alike. Classes count only in one that was told to serve them in order. */
export function sameCosts(a: SlotRequest, b: SlotRequest, classesCount: boolean): boolean {
  return agree(a, b, classesCount ? ["rejectionCost", ...PRIORITY] : ["rejectionCost"]);
}

/** Whether a list of slots would read the same with either. */
export function readsAlike(a: Slot, b: Slot): boolean {
  const isStatedAlike = agree(withoutDerived(a.request), withoutDerived(b.request), DESCRIPTION);
  return isSameSlot(a, b) && (a.revisionId === b.revisionId || isStatedAlike) && sameLinks(a.links, b.links);
}
