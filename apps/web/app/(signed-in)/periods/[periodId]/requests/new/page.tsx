export const metadata = { title: "New request" };
export { NewRequestPage as default } from "#apps/web/features/requests/new/new-request-page.tsx";
