import type { CountedTraits, Link, RequestReference, Rules, SeriesDates, SlotRequest } from "#libs/domain/index.ts";
import type { FullWindow } from "../load/limit-load.ts";
import type { Fault } from "../rules/faults.ts";
import type { Holding, HoldingChanges, Holdings } from "./holdings.ts";

/** One request or a linked chain, new or already held. A held request never blocks itself, and keeps its turnarounds. */
export interface Proposal {
  readonly requests: readonly SlotRequest[];
  /** Only links between those requests. */
  readonly links?: readonly Link[];
  /** In minutes, in the order of `requests`; as requested by default. */
  readonly shifts?: readonly number[];
  /** Ids of other held requests to lift out first. */
  readonly without?: readonly RequestReference[];
  /** For those of the requests whose links change, all that would then start at them. */
  readonly linksFrom?: ReadonlyMap<RequestReference, readonly Link[]>;
  readonly rules?: Rules;
}

export interface FitCheck {
  readonly fits: boolean;
  /** Declared windows without room, each with the proposed request that it blocks. */
  readonly fullWindows: readonly (FullWindow & { readonly requestId: RequestReference })[];
  /** Broken rules other than capacity: links, shift limits, pins, the period's ends. */
  readonly faults: readonly Fault[];
}

/** A limit that counts or filters by what the query leaves out does not apply. */
export interface AvailabilityQuery extends CountedTraits, SeriesDates {
  /** A scenario's name; declared capacity by default. */
  readonly scenario?: string;
  /** Ids of held requests to lift out first. */
  readonly without?: readonly RequestReference[];
  /**
   * How long the aircraft stays after an arrival or before a departure. By default as long as the first of `without`
   * asks to, or else as with no turnaround.
   */
  readonly groundMinutes?: number;
}

export interface FreeCapacity {
  readonly timeMinutes: number;
  /** How many more movements fit on every one of the dates: negative where over-full, null where no limit applies. */
  readonly free: number | null;
}

export function changesOf(proposal: Proposal, holdings: Holdings): HoldingChanges {
  const changes = new Map<RequestReference, Holding>();
  for (const id of proposal.without ?? []) {
    const held = holdings.get(id);
    if (held) changes.set(id, { ...held, shiftMinutes: null });
  }
  proposal.requests.forEach((request, position) => {
    const stated = proposal.links?.filter(({ fromId }) => fromId === request.id) ?? [];
    const kept = holdings.get(request.id)?.links.filter((link) => !stated.some(({ toId }) => toId === link.toId));
    const links = proposal.linksFrom?.get(request.id) ?? [...(kept ?? []), ...stated];
    changes.set(request.id, { request, shiftMinutes: proposal.shifts?.[position] ?? 0, links });
  });
  return changes;
}
