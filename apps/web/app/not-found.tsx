export { NotFoundPage as default } from "#apps/web/shell/dead-ends.tsx";
