import { type Prisma, sendPrepared, sql, type Tx } from "#libs/db/index.ts";

export const EVENT_CHANNEL = "slotwright_events";

export type ChangeTopic =
  | "period"
  | "requests"
  | "capacity"
  | "scenarios"
  | "runs"
  | "versions"
  | "publication"
  | "offers"
  | "comments"
  | "usage"
  | "historics"
  | "swaps";

/** Who may hear of a change, besides the coordinator: nobody, all who take part, or these designators. */
export type Audience = "coordinator" | "everyone" | readonly string[];

/** Events carry ids only. A subscriber reads the rest with its own rights. */
export type LiveEvent =
  | { readonly kind: "period"; readonly periodId: string; readonly topic: ChangeTopic; readonly audience: Audience }
  | { readonly kind: "notification"; readonly organisationId: string; readonly publicId: string }
  | { readonly kind: "run"; readonly runId: string }
  | { readonly kind: "publishing"; readonly versionId: string }
  | { readonly kind: "import" };

export interface EventBus {
  /** Every event from this call on, from any server, until the iterator is returned. */
  subscribe(): AsyncIterableIterator<LiveEvent>;
}

// A NOTIFY payload holds 8,000 bytes.
const DESIGNATORS_PER_EVENT = 500;

/** The statement that sends events. PostgreSQL delivers them when the transaction commits, and never if it does not. */
export function emitSql(events: readonly LiveEvent[]): Prisma.Sql {
  return sql`SELECT pg_notify(${EVENT_CHANNEL}, payload) FROM json_array_elements_text(${JSON.stringify(events)}::json) AS payload`;
}

export async function emit(tx: Tx, events: readonly LiveEvent[]): Promise<void> {
  if (events.length > 0) await sendPrepared(tx, emitSql(events));
}

/** Tells open pages that a part of a period has changed. */
export function announce(tx: Tx, periodId: string, topic: ChangeTopic, audience: Audience): Promise<void> {
  const fits = typeof audience === "string" || audience.length <= DESIGNATORS_PER_EVENT;
  return emit(tx, [{ kind: "period", periodId, topic, audience: fits ? audience : "everyone" }]);
}

/** What `pick` makes of each event, where it makes anything. A generator could not be ended while it waits. */
export function filterMap<Event, T>(
  events: AsyncIterator<Event>,
  pick: (event: Event) => T | null | Promise<T | null>,
): AsyncIterableIterator<T> {
  return {
    async next() {
      for (let event = await events.next(); !event.done; event = await events.next()) {
        const value = await pick(event.value);
        if (value !== null) return { done: false, value };
      }
      return { done: true, value: undefined };
    },
    async return() {
      await events.return?.();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
