import type { ShiftedRequest } from "../schedule/request.ts";
import type { Declaration } from "./declaration.ts";
import type { CapacityKind, LimitFamily } from "./kind.ts";
import { runway } from "./runway.ts";

const KINDS: readonly CapacityKind[] = [runway];

/** Every declared limit, of whatever kind. */
export function limitFamilies(declaration: Declaration): LimitFamily[] {
  return KINDS.flatMap((kind) => kind.families(declaration));
}

/** False only where `held` already uses everything that `wanted` would, under every kind of limit. */
export function needsNewRoom(held: ShiftedRequest, wanted: ShiftedRequest): boolean {
  return KINDS.some((kind) => kind.needsNewRoom(held, wanted));
}

export function usesSameRoom(a: ShiftedRequest, b: ShiftedRequest): boolean {
  return !needsNewRoom(a, b) && !needsNewRoom(b, a);
}

/** A test of whether a request can count toward a limit together with one of `changed`. It may say yes too often. */
export function canShareLimit(
  declaration: Declaration,
  changed: readonly ShiftedRequest[],
): (other: ShiftedRequest) => boolean {
  const tests = KINDS.map((kind) => kind.canShareLimit(declaration, changed));
  return (other) => tests.some((test) => test(other));
}
