import { SegmentedControl } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { createContext, type ReactNode, useContext, useMemo } from "react";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { type Clock, type ClockMode, createClock } from "./clock.ts";
import { PeriodContext } from "./period.ts";

const ClockContext = createContext<Clock>(createClock("utc", null));

export function useClock(): Clock {
  return useContext(ClockContext);
}

function useChosenMode(): [ClockMode | null, (mode: ClockMode) => void] {
  const options = { key: "slotwright-clock", defaultValue: null, getInitialValueInEffect: false };
  const [mode, setMode] = useLocalStorage<ClockMode | null>(options);
  return [mode, setMode];
}

/** Until the user chooses, times are shown on the clock nearest to the period's own. */
export function ClockProvider({ children }: { children: ReactNode }): ReactNode {
  const period = useContext(PeriodContext);
  const mode = useChosenMode()[0] ?? (period && period.utcOffset !== "+00:00" ? "airport" : "utc");
  const clock = useMemo(() => createClock(mode, period), [mode, period]);
  return <ClockContext value={clock}>{children}</ClockContext>;
}

export function ClockSwitch(): ReactNode {
  const [, setMode] = useChosenMode();
  return (
    <SegmentedControl
      size="xs"
      aria-label="Clock"
      value={useClock().mode}
      onChange={(mode) => setMode(mode as ClockMode)}
      data={labelledOptions({ utc: "UTC", airport: "Airport time" })}
    />
  );
}
