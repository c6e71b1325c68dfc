export const metadata = { title: "Settings" };
export { SettingsPage as default } from "#apps/web/features/periods/settings-page.tsx";
