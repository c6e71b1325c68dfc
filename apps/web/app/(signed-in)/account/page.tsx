export const metadata = { title: "Account" };
export { AccountPage as default } from "#apps/web/features/people/account/account-page.tsx";
