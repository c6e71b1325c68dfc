export const metadata = { title: "Organisations" };
export { OrganisationsPage as default } from "#apps/web/features/organisations/organisations-page.tsx";
