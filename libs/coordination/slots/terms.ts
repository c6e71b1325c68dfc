import { isDeepStrictEqual } from "node:util";
import type { Slot } from "#libs/coordination/versions/index.ts";
import { type Link, MINUTES_PER_DAY, modulo, operatingDays, type SlotRequest } from "#libs/domain/index.ts";

type Field = keyof SlotRequest;

const FLEXIBILITY: Field[] = ["maxEarlierMinutes", "maxLaterMinutes"];
const PRIORITY: Field[] = ["priorityClass", "historicTimeMinutes", "requestedOrHistoricOnly"];
const DESCRIPTION: Field[] = ["flight", "otherAirport", "seats", "aircraftType", "serviceType"];

function agree(a: SlotRequest, b: SlotRequest, fields: readonly Field[]): boolean {
  return fields.every((field) => a[field] === b[field]);
}

/** The minute of each operation, counted from 1970. */
function operations(terms: SlotRequest, shiftMinutes = 0): number[] {
  return operatingDays(terms).map((day) => day * MINUTES_PER_DAY + terms.timeMinutes + shiftMinutes);
}

export function sameMovements(a: SlotRequest, b: SlotRequest): boolean {
  return agree(a, b, ["airport", "kind"]) && operations(a).join() === operations(b).join();
}

export function sameFlexibility(a: SlotRequest, b: SlotRequest): boolean {
  return agree(a, b, FLEXIBILITY);
}

export function sameLinks(a: readonly Link[], b: readonly Link[]): boolean {
  const keys = (links: readonly Link[]): string[] =>
    links.map((link) => [link.toId, link.dayOffset, link.minMinutes, link.maxMinutes].join(" ")).sort();
  return isDeepStrictEqual(keys(a), keys(b));
}

/** Whether a solve values the two alike. Classes count only in one that was told to serve them in order. */
export function sameWorth(a: SlotRequest, b: SlotRequest, classesCount: boolean): boolean {
  return agree(a, b, classesCount ? ["rejectionCost", ...PRIORITY] : ["rejectionCost"]);
}

/** Whether a list of slots would read the same with either. */
export function readsAlike(a: Slot, b: Slot): boolean {
  const sameSlot = a.shiftMinutes === b.shiftMinutes && sameMovements(a.request, b.request);
  return sameSlot && agree(a.request, b.request, DESCRIPTION) && sameLinks(a.links, b.links);
}

/** Whether `terms`, moved by `shiftMinutes`, use no room but what `held` has already. */
export function covers(held: Slot, terms: SlotRequest, shiftMinutes: number): boolean {
  if (held.shiftMinutes === null || !agree(held.request, terms, ["airport", "kind"])) return false;
  const own = new Set(operations(held.request, held.shiftMinutes));
  return operations(terms, shiftMinutes).every((minute) => own.has(minute));
}

/** The time of day after a shift, and the midnights that it crosses. */
export function moved(terms: Pick<SlotRequest, "timeMinutes">, shiftMinutes: number): MovedTime {
  const minutes = terms.timeMinutes + shiftMinutes;
  return { timeMinutes: modulo(minutes, MINUTES_PER_DAY), dayOffset: Math.floor(minutes / MINUTES_PER_DAY) };
}

export interface MovedTime {
  readonly timeMinutes: number;
  readonly dayOffset: number;
}
