export const metadata = { title: "Audit log" };
export { AuditPage as default } from "#apps/web/features/history/audit-page.tsx";
