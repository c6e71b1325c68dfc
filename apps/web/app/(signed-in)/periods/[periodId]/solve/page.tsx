export const metadata = { title: "Solve" };
export { SolvePage as default } from "#apps/web/features/runs/solve-page.tsx";
