export const metadata = { title: "Decisions" };
export { DecisionsPage as default } from "#apps/web/features/waitlist/decisions-page.tsx";
