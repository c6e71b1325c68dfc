export const metadata = { title: "Run" };
export { RunPage as default } from "#apps/web/features/runs/run-page.tsx";
