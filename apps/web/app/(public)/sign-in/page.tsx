export const metadata = { title: "Sign in" };
export { SignInPage as default } from "#apps/web/features/sign-in/sign-in-page.tsx";
