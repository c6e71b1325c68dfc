export const metadata = { title: "Airports" };
export { AirportsPage as default } from "#apps/web/features/periods/airports/airports-page.tsx";
