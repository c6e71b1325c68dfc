import type { CapacityKind, ShiftedRequest } from "./kind.ts";
import { runway } from "./runway.ts";

const KINDS: readonly CapacityKind[] = [runway];

/** False only where `held` already uses everything that `wanted` would, under every kind of limit. */
export function needsNewRoom(held: ShiftedRequest, wanted: ShiftedRequest): boolean {
  return KINDS.some((kind) => kind.needsNewRoom(held, wanted));
}

export function usesSameRoom(a: ShiftedRequest, b: ShiftedRequest): boolean {
  return !needsNewRoom(a, b) && !needsNewRoom(b, a);
}
