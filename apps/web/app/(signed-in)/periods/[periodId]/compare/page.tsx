export const metadata = { title: "Compare versions" };
export { ComparePage as default } from "#apps/web/features/versions/compare-page.tsx";
