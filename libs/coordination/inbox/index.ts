export { findNotification, inbox, markNotificationsRead } from "./inbox.ts";
export { type PeriodEvent, watchInbox, watchPeriod } from "./live.ts";
