export { NotFoundPage as default } from "#apps/web/shell/error-pages.tsx";
