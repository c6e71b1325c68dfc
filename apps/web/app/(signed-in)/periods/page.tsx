export const metadata = { title: "Periods" };
export { PeriodsPage as default } from "#apps/web/features/periods/periods-page.tsx";
