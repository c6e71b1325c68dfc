export { Brand } from "./brand.tsx";
export { tidyTime } from "./clock.ts";
export { useLastPeriodId } from "./last-period.ts";
export { type Period, periodPath, usePeriod } from "./period.ts";
export { DatedTime, Instant, Sentence, Time, TimeField, useClock } from "./time.tsx";
export { useViewer } from "./viewer.tsx";
