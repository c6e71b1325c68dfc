export const metadata = { title: "Swaps" };
export { SwapsPage as default } from "#apps/web/features/swaps/swaps-page.tsx";
