export const metadata = { title: "Scenarios" };
export { ScenariosPage as default } from "#apps/web/features/scenarios/scenarios-page.tsx";
