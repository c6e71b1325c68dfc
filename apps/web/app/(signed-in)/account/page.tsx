export const metadata = { title: "Account" };
export { AccountPage as default } from "#apps/web/features/account/account-page.tsx";
