export const metadata = { title: "Version" };
export { VersionPage as default } from "#apps/web/features/versions/version-page.tsx";
