export const metadata = { title: "Versions" };
export { VersionsPage as default } from "#apps/web/features/versions/versions-page.tsx";
