export const metadata = { title: "Offers" };
export { OffersPage as default } from "#apps/web/features/offers/offers-page.tsx";
