import { useEffect, useEffectEvent } from "react";
import type { ChangeTopic } from "#apps/web/generated/graphql.ts";

/** A part of the open period changed, the inbox did, this user changed something, or changes may have been missed. */
type Cause = ChangeTopic | "notification" | "mutation" | "outage";

/** Of the period's changes, only these make the data stale. Left out, any change does. */
export type Topics = readonly ChangeTopic[];

const GATHER_MS = 100;
const MIN_INTERVAL_MS = 700;

const listeners = new Set<(causes: readonly Cause[]) => void>();
const gathered = new Set<Cause>();
let lastRoundAtMs = 0;

/** Has what is on screen read again. A burst of changes makes one round. */
export function requestRefresh(cause: Cause): void {
  if (gathered.size === 0) {
    setTimeout(
      () => {
        const causes = [...gathered];
        gathered.clear();
        lastRoundAtMs = Date.now();
        for (const listener of listeners) listener(causes);
      },
      Math.max(GATHER_MS, lastRoundAtMs + MIN_INTERVAL_MS - Date.now()),
    );
  }
  gathered.add(cause);
}

function concerns(cause: Cause, topics?: Topics): boolean {
  if (!topics || cause === "outage") return true;
  return cause === "mutation" ? topics.length > 0 : topics.some((topic) => topic === cause);
}

export function useRefresh(refresh: () => void, topics?: Topics): void {
  const hear = useEffectEvent((causes: readonly Cause[]) => {
    if (causes.some((cause) => concerns(cause, topics))) refresh();
  });
  useEffect(() => {
    const listener = (causes: readonly Cause[]): void => hear(causes);
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }, []);
}

/** For what never changes, such as a version and all that is worked out from it. */
export const IMMUTABLE: Topics = [];
