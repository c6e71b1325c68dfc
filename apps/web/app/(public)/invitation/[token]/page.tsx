export const metadata = { title: "Invitation" };
export { InvitationPage as default } from "#apps/web/features/people/sign-in/invitation-page.tsx";
