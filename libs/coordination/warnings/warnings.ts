import { accessTo, type Call, type Listing, readsAirline } from "#libs/coordination/platform/index.ts";
import type { Period, Request } from "#libs/db/index.ts";
import { groupBy } from "#libs/domain/index.ts";
import { flightDurationWarnings } from "./flight-durations.ts";
import { overlapWarnings } from "./overlaps.ts";
import { unservableWarnings } from "./unservable.ts";
import type { Warning } from "./warning.ts";

/** All of them for the coordinator, and those about its own requests for an airline. A closed period has none. */
export async function periodWarnings(call: Call, period: Period): Promise<Listing<Warning>> {
  const { isOpen, readsDrafts, designators } = accessTo(call.actor, period);
  if (!isOpen || (!readsDrafts && designators.length === 0)) return { count: async () => 0, rows: async () => [] };
  const airlines = readsDrafts ? undefined : designators;
  const overlaps = readsDrafts ? await overlapWarnings(call, period) : [];
  const first = [...overlaps, ...(await unservableWarnings(call, period, airlines))];
  const rest = flightDurationWarnings(call, period, { airlines });
  return {
    count: async () => first.length + (await rest.count()),
    async rows(skip, take) {
      const head = first.slice(skip, skip + take);
      if (head.length === take) return head;
      return [...head, ...(await rest.rows(Math.max(0, skip - first.length), take - head.length))];
    },
  };
}

/** The warnings about some of a period's requests, for their airlines and the coordinator. */
export async function requestWarnings(call: Call, period: Period, requests: readonly Request[]): Promise<Warning[]> {
  const access = accessTo(call.actor, period);
  const readable = requests.filter(({ airline }) => readsAirline(access, airline));
  if (!access.isOpen || readable.length === 0) return [];
  const ids = new Set<string | undefined>(readable.map(({ id }) => id));
  const airlines = [...groupBy(readable, ({ airline }) => airline).keys()];
  const unservable = await unservableWarnings(call, period, airlines.length === 1 ? airlines : undefined);
  const durations = flightDurationWarnings(call, period, { requestIds: readable.map(({ id }) => id) });
  return [...unservable.filter(({ requestId }) => ids.has(requestId)), ...(await durations.rows(0, ids.size))];
}
