export { Brand } from "./brand.tsx";
export { clockNote, tidyTime } from "./clock.ts";
export { CoordinatorOnly } from "./coordinator-only.tsx";
export { useLastPeriodId } from "./last-period.ts";
export { type Period, periodPath, usePeriod } from "./period.ts";
export { DatedTime, Instant, Sentence, Time, TimeField, useClock } from "./time.tsx";
export { useAirlines } from "./use-airlines.ts";
export { useViewer } from "./viewer.tsx";
