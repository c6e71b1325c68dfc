import type { SlotRequest } from "../problem.ts";

/** A request at the time that it holds or wants. */
export interface ShiftedRequest {
  readonly request: SlotRequest;
  readonly shiftMinutes: number;
}

/** What one kind of limit counts, and where. */
export interface CapacityKind {
  /** Whether `wanted` would add to any limit of this kind more than `held` does, whatever is declared. */
  needsNewRoom(held: ShiftedRequest, wanted: ShiftedRequest): boolean;
}
