import { airportCodesFor, type PeriodAccess } from "#libs/coordination/platform/index.ts";
import {
  MINUTES_PER_DAY,
  modulo,
  type MovementKind,
  type PriorityClass,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { memoised, type Allocation, type Slot } from "./store/index.ts";
import { seesSlot } from "./visibility.ts";

export interface SlotFilter {
  readonly airlines?: readonly string[] | null;
  readonly airports?: readonly string[] | null;
  readonly kind?: MovementKind | null;
  readonly priorityClasses?: readonly PriorityClass[] | null;
  readonly status?: "allocated" | "rejected" | null;
  readonly moved?: boolean | null;
  readonly pinned?: boolean | null;
  readonly search?: string | null;
}

type SlotSort = "submitted" | "flight" | "airport" | "requested_time" | "time" | "shift";

interface SlotQuery {
  readonly filter?: SlotFilter | null;
  readonly sort: SlotSort;
  readonly direction: "asc" | "desc";
}

const LAST = Number.MAX_SAFE_INTEGER;

export interface MovedTime {
  readonly timeMinutes: number;
  readonly dayOffset: number;
}

/** The time of day after a shift, and the midnights that it crosses. */
export function movedTime(request: Pick<SlotRequest, "timeMinutes">, shiftMinutes: number): MovedTime {
  const minutes = request.timeMinutes + shiftMinutes;
  return { timeMinutes: modulo(minutes, MINUTES_PER_DAY), dayOffset: Math.floor(minutes / MINUTES_PER_DAY) };
}

/** Minutes after midnight; null for a rejection. */
export function timeOf({ request, shiftMinutes }: Slot): number | null {
  return shiftMinutes === null ? null : movedTime(request, shiftMinutes).timeMinutes;
}

/** In the order in which they are served. */
export const PRIORITY_CLASSES: readonly PriorityClass[] = ["historic", "changed_historic", "new_entrant", "other"];

/** A slot's request carries a class only once the coordinator has confirmed it. */
export function classOf({ request }: Pick<Slot, "request">): PriorityClass {
  return request.priorityClass ?? "other";
}

interface ClassFigures {
  readonly priorityClass: PriorityClass;
  readonly requestCount: number;
  readonly moved: number;
  readonly rejected: number;
}

/** One for each of `PRIORITY_CLASSES`. */
export function figuresByClass(slots: readonly Slot[]): ClassFigures[] {
  return PRIORITY_CLASSES.map((priorityClass) => {
    const own = slots.filter((slot) => classOf(slot) === priorityClass);
    return {
      priorityClass,
      requestCount: own.length,
      moved: own.filter(({ shiftMinutes }) => shiftMinutes !== null && shiftMinutes !== 0).length,
      rejected: own.filter(({ shiftMinutes }) => shiftMinutes === null).length,
    };
  });
}

/** Finds `CZ 0301` under CZ301, a part of a reference, or the airport at the other end. */
export function searchFor(text: string): (request: SlotRequest) => boolean {
  const wanted = text.trim().toUpperCase();
  const flight = wanted.replace(/\s/g, "").replace(/^([A-Z]{2,3}|[A-Z]\d|\d[A-Z]|)0+(?=\d)/, "$1");
  const airports = airportCodesFor([wanted]);
  return ({ id, airline, flight: number, otherAirport }) =>
    (airline + number).startsWith(flight) ||
    number.startsWith(flight) ||
    airports.includes(otherAirport ?? "") ||
    id.toUpperCase().includes(wanted);
}

export function matching(filter: SlotFilter | null | undefined): (slot: Slot) => boolean {
  const { airlines, airports, kind, priorityClasses, status, moved, pinned, search } = filter ?? {};
  const [designators, codes] = [airlines && new Set(airlines), airports && new Set(airportCodesFor(airports))];
  const isFound = search ? searchFor(search) : null;
  return ({ request, shiftMinutes, pinned: isPinned }) =>
    (!designators || designators.has(request.airline)) &&
    (!codes || codes.has(request.airport)) &&
    (!kind || kind === request.kind) &&
    (!priorityClasses || priorityClasses.includes(classOf({ request }))) &&
    (!status || (status === "rejected") === (shiftMinutes === null)) &&
    (moved == null || (shiftMinutes !== null && moved === (shiftMinutes !== 0))) &&
    (pinned == null || pinned === isPinned) &&
    (!isFound || isFound(request));
}

const SORT_KEYS: Record<SlotSort, (slot: Slot) => number | string> = {
  submitted: ({ position }) => position,
  flight: ({ request: { airline, flight } }) => `${airline} ${flight.replace(/^\d+/, (number) => number.padStart(5))}`,
  airport: ({ request }) => request.airport,
  requested_time: ({ request }) => request.timeMinutes,
  time: (slot) => timeOf(slot) ?? LAST,
  shift: ({ shiftMinutes }) => Math.abs(shiftMinutes ?? LAST),
};

const ordersOf = memoised((_allocation: Allocation) => new Map<SlotSort, readonly Slot[]>());

/** Equals stay in the order of submission. */
function sorted(allocation: Allocation, sort: SlotSort): readonly Slot[] {
  const known = ordersOf(allocation).get(sort);
  if (known) return known;
  const keys = allocation.slots.map(SORT_KEYS[sort]);
  const order = [...keys.keys()].sort((a, b) => (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b])));
  const slots = order.map((index) => allocation.slots[index]);
  ordersOf(allocation).set(sort, slots);
  return slots;
}

/** The slots that the viewer may see. */
export function listSlots(
  allocation: Allocation,
  access: PeriodAccess,
  { filter, sort, direction }: SlotQuery,
): Slot[] {
  const matches = matching(filter);
  const slots = sorted(allocation, sort).filter((slot) => seesSlot(access, slot) && matches(slot));
  return direction === "desc" ? slots.reverse() : slots;
}
