import { createClient } from "graphql-ws";
import { useSyncExternalStore } from "react";
import { requestRefresh } from "./refresh.ts";

const PING_MS = 15_000;
const NORMAL_CLOSURE = 1000;

const watchers = new Set<() => void>();
let lost = false;
let pongTimer: ReturnType<typeof setTimeout> | undefined;

function setLost(value: boolean): void {
  if (lost && !value) requestRefresh("outage");
  lost = value;
  for (const watcher of watchers) watcher();
}

/** Connects on the first subscription, and after any outage reconnects and subscribes again. */
export const socket = createClient({
  url: () => `${window.location.origin.replace(/^http/, "ws")}/graphql`,
  lazyCloseTimeout: 5000,
  keepAlive: PING_MS,
  retryAttempts: Infinity,
  shouldRetry: () => true,
  retryWait: (retries) =>
    new Promise((resolve) => setTimeout(resolve, Math.min(500 * 2 ** retries, 4000) * (0.5 + Math.random()))),
  on: {
    connected: () => setLost(false),
    closed: (event) => {
      clearTimeout(pongTimer);
      if ((event as CloseEvent).code !== NORMAL_CLOSURE) setLost(true);
    },
    // A link that died silently, as after a laptop's sleep, shows only by its missing pong.
    ping: (received) => {
      if (!received) pongTimer = setTimeout(() => socket.terminate(), PING_MS);
    },
    pong: () => clearTimeout(pongTimer),
  },
});

function watch(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}

export function useConnectionLost(): boolean {
  return useSyncExternalStore(
    watch,
    () => lost,
    () => false,
  );
}
