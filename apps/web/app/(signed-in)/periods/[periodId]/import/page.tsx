export const metadata = { title: "Import" };
export { ImportPage as default } from "#apps/web/features/import/import-page.tsx";
