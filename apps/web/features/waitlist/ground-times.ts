import { MINUTES_PER_DAY, modulo, parseTime } from "#libs/domain/index.ts";

interface Leg {
  readonly id: string;
  /** The requested time. */
  readonly time: string;
  readonly heldTime: string | null;
}

interface Link<End> {
  readonly kind: string;
  readonly dayOffset: number;
  readonly from: End | null;
  readonly to: End | null;
}

interface NewTime<End> {
  readonly shiftMinutes: number;
  readonly request: { readonly id: string; readonly links: readonly Link<End>[] };
}

export interface GroundTime<End> {
  readonly arrival: End;
  readonly departure: End;
  readonly requestedMinutes: number;
  /** Null where one leg would have no slot. */
  readonly newMinutes: number | null;
}

const HALF_DAY_MINUTES = MINUTES_PER_DAY / 2;
const minutesOf = (time: string): number => parseTime(time) ?? 0;

/** From the time that it asks for now, which need not be the one that its slot answered. */
function heldShiftMinutes({ time, heldTime }: Leg): number | null {
  if (heldTime === null) return null;
  return modulo(minutesOf(heldTime) - minutesOf(time) + HALF_DAY_MINUTES, MINUTES_PER_DAY) - HALF_DAY_MINUTES;
}

/** Each turnaround that new times touch, once. A leg with no new time stays in its slot, or at `otherShift`. */
export function groundTimes<End extends Leg>(
  times: readonly NewTime<End>[],
  otherShift: (leg: End) => number | null = heldShiftMinutes,
): GroundTime<End>[] {
  const shifts = new Map(times.map(({ request, shiftMinutes }) => [request.id, shiftMinutes]));
  const turnarounds = new Map<string, GroundTime<End>>();
  for (const { kind, dayOffset, from, to } of times.flatMap(({ request }) => request.links)) {
    if (kind !== "TURNAROUND" || !from || !to) continue;
    const requestedMinutes = dayOffset * MINUTES_PER_DAY + minutesOf(to.time) - minutesOf(from.time);
    const [first, second] = [from, to].map((leg) => shifts.get(leg.id) ?? otherShift(leg));
    const newMinutes = first === null || second === null ? null : requestedMinutes + second - first;
    turnarounds.set(`${from.id} ${to.id}`, { arrival: from, departure: to, requestedMinutes, newMinutes });
  }
  return [...turnarounds.values()];
}
