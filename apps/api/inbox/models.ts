export type { PeriodEvent as PeriodChangeModel } from "#libs/coordination/inbox/index.ts";
export type { Notification as NotificationModel } from "#libs/db/index.ts";
