export const metadata = { title: "Organisations" };
export { OrganisationsPage as default } from "#apps/web/features/people/organisations/organisations-page.tsx";
