export const metadata = { title: "Forgotten password" };
export { ForgottenPasswordPage as default } from "#apps/web/features/people/sign-in/forgotten-password-page.tsx";
