export const metadata = { title: "Sign in" };
export { SignInPage as default } from "#apps/web/features/people/sign-in/sign-in-page.tsx";
