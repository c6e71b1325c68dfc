export const metadata = { title: "Mail" };
export { MailPage as default } from "#apps/web/features/mail/mail-page.tsx";
