import { useEffect, useEffectEvent } from "react";
import type { ChangeTopic } from "#apps/web/generated/graphql.ts";

/** A part of the open period changed, the inbox did, this user changed something, or changes may have been missed. */
type Cause = ChangeTopic | "notification" | "mutation" | "outage";

/** Of the period's changes, only these make the data stale. Left out, any change does. */
export type Topics = readonly ChangeTopic[];

const BATCH_MS = 100;
const MIN_INTERVAL_MS = 700;

const listeners = new Set<(causes: readonly Cause[]) => void>();
const pending = new Set<Cause>();
let lastRefreshAtMs = 0;

/** Has what is on screen read again. A burst of changes makes one refresh. */
export function requestRefresh(cause: Cause): void {
  if (pending.size === 0) {
    setTimeout(
      () => {
        const causes = [...pending];
        pending.clear();
        lastRefreshAtMs = Date.now();
        for (const listener of listeners) listener(causes);
      },
      Math.max(BATCH_MS, lastRefreshAtMs + MIN_INTERVAL_MS - Date.now()),
    );
  }
  pending.add(cause);
}

function makesStale(cause: Cause, topics?: Topics): boolean {
  if (!topics || cause === "outage") return true;
  return cause === "mutation" ? topics.length > 0 : topics.some((topic) => topic === cause);
}

export function useRefresh(refresh: () => void, topics?: Topics): void {
  const onRefresh = useEffectEvent((causes: readonly Cause[]) => {
    if (causes.some((cause) => makesStale(cause, topics))) refresh();
  });
  useEffect(() => {
    const listener = (causes: readonly Cause[]): void => onRefresh(causes);
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }, []);
}

/** For what never changes, such as a version and all that is worked out from it. */
export const IMMUTABLE: Topics = [];
