import type { RequestReference } from "../schedule/request.ts";

/** What one request got or must get: a shift from its requested time, or null for a rejection. */
export interface Decision {
  readonly requestId: RequestReference;
  readonly shiftMinutes: number | null;
}

export interface Replan {
  /** What airlines were told. A request that is not listed is free to move. */
  readonly published: readonly Decision[];
  /** Charged per date of each request that had a published time and gets another one or none. */
  readonly moveCost: number;
}

/** Three times a step of displacement, and a tenth of a rejection. */
export const DEFAULT_MOVE_COST = 3;

/**
 * Historics always go first. Under `changes_first` their changes come next, and then the pool of new entrants
 * and others; under `changes_in_pool` the changes compete in the pool.
 */
export type PriorityOrder = "changes_first" | "changes_in_pool";

/** The settings of the guidelines' five rules, which docs/model.md states. */
export interface Guidelines {
  /** For a turnaround that states no maximum. */
  readonly maxGroundTimeGrowthMinutes: number;
}

export const DEFAULT_GUIDELINES: Guidelines = { maxGroundTimeGrowthMinutes: 30 };

/** A slot that an airline holds. Its time is open to the request whatever the caps. */
export interface HeldSlot {
  readonly requestId: RequestReference;
  readonly shiftMinutes: number;
  /** It is waiting for its requested time, and takes only that or the one that it holds. */
  readonly requestedOrHeldOnly?: boolean;
}

/** The coordinator's optional rules. With none in use, the model is the plain one of docs/model.md. */
export interface Rules {
  readonly pins?: readonly Decision[];
  readonly replan?: Replan;
  /** They may be moved, but are rejected only where declared capacity cannot hold them all. */
  readonly held?: readonly HeldSlot[];
  /** With these, classes count even if no order is given: changes then go first. */
  readonly guidelines?: Guidelines;
  readonly priorityOrder?: PriorityOrder;
  /** A changed historic that states a range may get a time beyond its wish. The guidelines imply it. */
  readonly rangeWidensChanges?: boolean;
  /** No request moves further than this, either way. */
  readonly maxShiftMinutes?: number;
  /** No airline's share of displacement may exceed its share of peak-time requests times this. */
  readonly fairnessFactor?: number;
}
