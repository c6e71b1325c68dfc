export const metadata = { title: "New password" };
export { ResetPasswordPage as default } from "#apps/web/features/people/sign-in/reset-password-page.tsx";
