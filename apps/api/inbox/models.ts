import type { PeriodEvent } from "#libs/coordination/inbox/index.ts";
import type { Notification } from "#libs/db/index.ts";

export type NotificationModel = Notification;
export type PeriodChangeModel = PeriodEvent;
