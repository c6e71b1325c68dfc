export const metadata = { title: "Requests" };
export { RequestsPage as default } from "#apps/web/features/requests/requests-page.tsx";
