// What a change to a request means for its slot. Whether it needs room is libs/domain's to say.
import { isDeepStrictEqual } from "node:util";
import {
  type Link,
  needsNewRoom,
  type ShiftedRequest,
  type SlotRequest,
  type TraitRules,
  usesSameRoom,
  withoutDerived,
} from "#libs/domain/index.ts";
import { type Slot, traitsUnder } from "./store/index.ts";

type Field = keyof SlotRequest;

const RANGE: Field[] = ["maxEarlierMinutes", "maxLaterMinutes", "timesMayDiffer"];
const PRIORITY: Field[] = ["priorityClass", "historicTimeMinutes", "requestedOrHistoricOnly", "yearRound"];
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

type Answer = Pick<Slot, "request" | "shiftMinutes">;

/** As these limits read it, whichever read it before. A rejected request stands at its requested time. */
function countedAt(limits: TraitRules, request: SlotRequest, shiftMinutes: number | null): ShiftedRequest {
  return { request: traitsUnder(limits).counted(request), shiftMinutes: shiftMinutes ?? 0 };
}

function needsRoom(limits: TraitRules, held: Answer, request: SlotRequest, shiftMinutes: number | null): boolean {
  const [was, is] = [countedAt(limits, held.request, held.shiftMinutes), countedAt(limits, request, shiftMinutes)];
  return needsNewRoom(limits, was, is);
}

/** Whether `request`, moved by `shiftMinutes`, needs no room but what `held` has already. */
export function fitsWithin(limits: TraitRules, held: Answer, request: SlotRequest, shiftMinutes: number): boolean {
  return held.shiftMinutes !== null && !needsRoom(limits, held, request, shiftMinutes);
}

/** Whether `request` asks for the time that the slot answers and for no more room, so that the same shift serves it. */
export function asksNoMore(limits: TraitRules, slot: Answer, request: SlotRequest): boolean {
  return slot.request.timeMinutes === request.timeMinutes && !needsRoom(limits, slot, request, slot.shiftMinutes);
}

/** Whether `request` would use just what the slot does, if it were given the same shift. */
export function asksSameRoom(
  limits: TraitRules,
  { request: own, shiftMinutes }: Answer,
  request: SlotRequest,
): boolean {
  if (own === request) return true;
  return usesSameRoom(limits, countedAt(limits, own, shiftMinutes), countedAt(limits, request, shiftMinutes));
}

/** Whether two slots give the same answer to the same wish, whatever else has changed in the request. */
export function isSameSlot(limits: TraitRules, a: Slot | undefined, b: Slot | undefined): boolean {
  if (!a || !b) return a === b;
  return a.shiftMinutes === b.shiftMinutes && (a.revisionId === b.revisionId || asksSameRoom(limits, a, b.request));
}

/** Whether a change only gives up a slot, some of its dates, or some of what it uses on them. */
export function handsBack(limits: TraitRules, before: Slot | undefined, after: Slot | undefined): boolean {
  if (!before || !after) return !after;
  if (before.shiftMinutes === null) return false;
  if (after.shiftMinutes === null) return true;
  const keptLinks = before.links.filter(({ toId }) => after.links.some((link) => link.toId === toId));
  return (
    after.shiftMinutes === before.shiftMinutes &&
    sameLinks(keptLinks, after.links) &&
    asksNoMore(limits, before, after.request) &&
    !asksSameRoom(limits, before, after.request)
  );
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
export function readsAlike(limits: TraitRules, a: Slot, b: Slot): boolean {
  const isStatedAlike = agree(withoutDerived(a.request), withoutDerived(b.request), DESCRIPTION);
  return isSameSlot(limits, a, b) && (a.revisionId === b.revisionId || isStatedAlike) && sameLinks(a.links, b.links);
}
