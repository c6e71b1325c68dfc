import {
  type Audience,
  type Call,
  type ChangeTopic,
  type LiveEvent,
  type PeriodAccess,
  readPeriod,
  requireActor,
} from "#libs/coordination/platform/index.ts";
import type { Notification } from "#libs/db/index.ts";
import { readsInbox } from "./inbox.ts";

export interface PeriodEvent {
  readonly periodId: string;
  readonly topic: ChangeTopic;
}

/** What `pick` makes of each event, where it makes anything. A generator could not be ended while it waits. */
function watch<T>(call: Call, pick: (event: LiveEvent) => T | null | Promise<T | null>): AsyncIterableIterator<T> {
  const events = call.events.subscribe();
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

export function watchInbox(call: Call): AsyncIterableIterator<Notification> {
  requireActor(call);
  return watch(call, async (event) =>
    event.kind === "notification" && (await readsInbox(call, event.organisationId))
      ? call.db.prisma.notification.findUnique({ where: { publicId: event.publicId } })
      : null,
  );
}

function hears({ readsDrafts, designators }: PeriodAccess, audience: Audience): boolean {
  if (readsDrafts || audience === "everyone") return true;
  return audience !== "coordinator" && audience.some((designator) => designators.includes(designator));
}

export async function watchPeriod(call: Call, periodId: string): Promise<AsyncIterableIterator<PeriodEvent>> {
  const { access } = await readPeriod(call, periodId);
  return watch(call, (event) =>
    event.kind === "period" && event.periodId === periodId && hears(access, event.audience)
      ? { periodId, topic: event.topic }
      : null,
  );
}
