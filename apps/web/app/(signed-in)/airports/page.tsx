export const metadata = { title: "Airports" };
export { AirportsPage as default } from "#apps/web/features/airports/airports-page.tsx";
