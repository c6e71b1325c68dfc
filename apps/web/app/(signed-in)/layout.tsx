export { Shell as default } from "#apps/web/shell/shell.tsx";
