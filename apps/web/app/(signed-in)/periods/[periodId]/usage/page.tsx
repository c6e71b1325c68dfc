export const metadata = { title: "Usage" };
export { UsagePage as default } from "#apps/web/features/monitoring/usage-page.tsx";
