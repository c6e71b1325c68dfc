export { StartPage as default } from "#apps/web/features/periods/start-page.tsx";
