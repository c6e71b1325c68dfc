export { inbox, type InboxFilter, markNotificationsRead, readsInbox } from "./inbox.ts";
export { type PeriodNews, watchInbox, watchPeriod } from "./live.ts";
