export const metadata = { title: "Overview" };
export { OverviewPage as default } from "#apps/web/features/overview/overview-page.tsx";
