export { PeriodFrame as default } from "#apps/web/shell/period-frame.tsx";
