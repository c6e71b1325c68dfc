export const metadata = { title: "New request" };
export { NewRequestPage as default } from "#apps/web/features/request-form/new-request-page.tsx";
