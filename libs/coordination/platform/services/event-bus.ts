import { EventEmitter, on } from "node:events";
import { EVENT_CHANNEL, type EventBus, filterMap, type LiveEvent } from "../events.ts";
import { listen } from "#libs/db/index.ts";
import type { Logger } from "#libs/runtime/index.ts";

/** Triggers in prisma/guards.sql send on it. */
const ACCESS_CHANNEL = "slotwright_access";

export interface PostgresEventBus extends EventBus {
  isConnected(): boolean;
  /** Somebody's key, session or membership has changed, on any server. */
  onAccessChanged(handler: () => void): void;
  /** The database is back after an outage, in which events may have been missed. */
  onGap(handler: () => void): void;
  close(): Promise<void>;
}

/** Hands every event that any server or worker commits to every subscriber in this process. */
export async function openEventBus(databaseUrl: string, log: Logger): Promise<PostgresEventBus> {
  const emitter = new EventEmitter().setMaxListeners(0);
  function deliver(payload: string): void {
    try {
      emitter.emit("event", JSON.parse(payload));
    } catch (err) {
      log.error({ err }, "an event could not be read");
    }
  }
  const listener = await listen(databaseUrl, {
    channels: { [EVENT_CHANNEL]: deliver, [ACCESS_CHANNEL]: () => emitter.emit("access") },
    onReconnect() {
      log.info("the database is back");
      emitter.emit("gap");
    },
  });
  return {
    ...listener,
    subscribe: () => filterMap(on(emitter, "event"), ([event]) => event as LiveEvent),
    onAccessChanged: (handler) => void emitter.on("access", handler),
    onGap: (handler) => void emitter.on("gap", handler),
  };
}
