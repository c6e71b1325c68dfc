export const metadata = { title: "Inbox" };
export { InboxPage as default } from "#apps/web/features/inbox/inbox-page.tsx";
