export const metadata = { title: "Historics" };
export { HistoricsPage as default } from "#apps/web/features/historics/historics-page.tsx";
