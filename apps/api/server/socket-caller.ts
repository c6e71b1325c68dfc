import { isDeepStrictEqual } from "node:util";
import { CloseCode } from "graphql-ws";
import type { WebSocket } from "ws";
import type { Actor, Services } from "#libs/coordination/platform/index.ts";
import { type Credentials, findCaller } from "./caller.ts";

/** WebSocket's own code for "come back later". Clients reconnect after it. */
export const TRY_AGAIN_LATER = 1013;

/** Who is on a socket. The socket is closed as soon as that, or what they belong to, is no longer so. */
export class SocketCaller {
  actor: Actor | null = null;
  private checked: Promise<void>;
  private checkWaiting = false;

  constructor(
    private readonly services: Services,
    private readonly socket: WebSocket,
    readonly credentials: Credentials,
  ) {
    this.checked = this.check(true);
  }

  /** Resolves once every check asked for so far is done, to whether the socket may still be served. */
  async isCurrent(): Promise<boolean> {
    await this.checked;
    return this.socket.readyState === this.socket.OPEN;
  }

  recheck(): void {
    if (this.checkWaiting) return;
    this.checkWaiting = true;
    this.checked = this.checked.then(() => {
      this.checkWaiting = false;
      return this.check(false);
    });
  }

  private async check(first: boolean): Promise<void> {
    try {
      const actor = await findCaller(this.services, this.credentials);
      if (actor === "bad-key") this.socket.close(CloseCode.Unauthorized, "This API key is not valid.");
      else if (first) this.actor = actor;
      else if (!isDeepStrictEqual(actor, this.actor))
        this.socket.close(CloseCode.Forbidden, "Your access has changed.");
    } catch {
      this.socket.close(TRY_AGAIN_LATER, "The database is unavailable.");
    }
  }
}
