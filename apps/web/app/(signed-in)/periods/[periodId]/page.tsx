export const metadata = { title: "Overview" };
export { PeriodHome as default } from "#apps/web/features/overview/period-home.tsx";
