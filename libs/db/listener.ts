import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect } from "./connections.ts";

interface ListenerHandlers {
  readonly channels: Readonly<Record<string, (payload: string) => void>>;
  /** Whatever was sent between the loss of the connection and this call was missed. */
  onReconnect(): void;
}

interface Listener {
  isConnected(): boolean;
  close(): Promise<void>;
}

const RETRY_MS = 250;

/** LISTENs on a connection of its own, and makes a new one whenever that is lost. */
export async function listen(url: string, { channels, onReconnect }: ListenerHandlers): Promise<Listener> {
  let client: pg.Client | null = null;
  let closed = false;

  async function open(): Promise<void> {
    const opened = await connect(url);
    opened.on("notification", ({ channel, payload }) => channels[channel](payload ?? ""));
    try {
      for (const channel of Object.keys(channels)) await opened.query(`LISTEN ${opened.escapeIdentifier(channel)}`);
    } catch (error) {
      await opened.end();
      throw error;
    }
    if (closed) return opened.end();
    client = opened.once("end", () => void reopen());
  }

  async function reopen(): Promise<void> {
    client = null;
    while (!closed && !client) await open().catch(() => sleep(RETRY_MS));
    if (!closed) onReconnect();
  }

  await open();
  return {
    isConnected: () => client !== null,
    async close() {
      closed = true;
      await client?.end();
    },
  };
}
