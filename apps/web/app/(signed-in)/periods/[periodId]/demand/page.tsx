export const metadata = { title: "Demand" };
export { DemandPage as default } from "#apps/web/features/demand/demand-page.tsx";
