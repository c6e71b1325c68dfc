import {
  type Audience,
  type Call,
  type ChangeTopic,
  filterMap,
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

export function watchInbox(call: Call): AsyncIterableIterator<Notification> {
  requireActor(call);
  return filterMap(call.events.subscribe(), async (event) =>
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
  return filterMap(call.events.subscribe(), (event) =>
    event.kind === "period" && event.periodId === periodId && hears(access, event.audience)
      ? { periodId, topic: event.topic }
      : null,
  );
}
