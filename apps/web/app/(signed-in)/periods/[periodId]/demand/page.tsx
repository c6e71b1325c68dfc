export const metadata = { title: "Demand" };
export { DemandPage as default } from "#apps/web/features/analysis/demand/demand-page.tsx";
