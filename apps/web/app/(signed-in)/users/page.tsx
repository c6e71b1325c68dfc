export const metadata = { title: "Users" };
export { UsersPage as default } from "#apps/web/features/people/users-page.tsx";
