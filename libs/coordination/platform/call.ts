import type { Auth } from "./auth/index.ts";
import type { Database } from "#libs/db/index.ts";
import type { Logger, MailSettings } from "#libs/runtime/index.ts";
import type { Actor } from "./actor.ts";
import type { EventBus } from "./events.ts";

export interface Services {
  readonly db: Database;
  readonly auth: Auth;
  readonly events: EventBus;
  readonly log: Logger;
  /** The origin that people open, for the links that they are given. */
  readonly publicUrl: string;
  readonly demo: boolean;
  /** Absent on a server that sends no mail. */
  readonly mail?: MailSettings;
}

/** The first argument of every use case. */
export interface Call extends Services {
  /** Null when nobody is signed in. */
  readonly actor: Actor | null;
}
