export { inbox, type InboxFilter, markNotificationsRead, ownsInbox } from "./inbox.ts";
export { type PeriodNews, watchInbox, watchPeriod } from "./live.ts";
