export const metadata = { title: "Capacity" };
export { CapacityPage as default } from "#apps/web/features/capacity/capacity-page.tsx";
