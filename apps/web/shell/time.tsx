import { SegmentedControl, Text, TextInput, type TextInputProps } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { createContext, type ReactNode, useContext, useMemo } from "react";
import { formatDate, formatSign, NONE } from "#apps/web/ui/index.ts";
import { formatTime, parseTime } from "#libs/domain/index.ts";
import { type Clock, type ClockMode, createClock, offsetLabel, tidyTime } from "./clock.ts";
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
      data={[
        { value: "utc", label: "UTC" },
        { value: "airport", label: "Airport time" },
      ]}
    />
  );
}

interface TimeProps {
  /** On the period's clock: HH:MM, or minutes from the midnight that opens `date`, which may reach another day. */
  readonly value: string | number | null | undefined;
  readonly airport: string;
  /** Decides between summer and winter time: give a series' first date. */
  readonly date?: string;
}

/** A time of day with its clock, and the days by which that clock's date differs from the period's. */
export function Time({ value, airport, date }: TimeProps): ReactNode {
  const clock = useClock();
  if (value == null) return NONE;
  const { text, label, dayOffset, offsetMinutes } = clock.read(value, airport, date);
  const local = label === "LT" ? `Local time at ${airport} (${offsetLabel(offsetMinutes)}). ` : "";
  return (
    <span
      className="figure"
      title={`${local}${typeof value === "number" ? formatTime(value) : value} on the period's clock (${clock.periodLabel})`}
    >
      {text} <span className="clock-label">{label}</span>
      {dayOffset !== 0 && <sup className="clock-label"> {formatSign(dayOffset)}d</sup>}
    </span>
  );
}

export function Instant({ value }: { value: string | null | undefined }): ReactNode {
  const clock = useClock();
  if (!value) return NONE;
  const { date, text, label } = clock.readInstant(value);
  return (
    <time className="figure" dateTime={value}>
      {formatDate(date)}, {text} <span className="clock-label">{label}</span>
    </time>
  );
}

interface TimeFieldProps extends Omit<TextInputProps, "value" | "onChange"> {
  readonly value?: string;
  /** With it, the time is also shown on the chosen clock. */
  readonly airport?: string;
  readonly date?: string;
  onChange(value: string): void;
}

/** A time on the period's clock. */
export function TimeField({
  value = "",
  airport,
  date,
  onChange,
  onBlur,
  description,
  ...props
}: TimeFieldProps): ReactNode {
  const clock = useClock();
  const reading = airport && parseTime(value) !== null ? clock.read(value, airport, date) : null;
  const tidy = (): void => void (tidyTime(value) !== value && onChange(tidyTime(value)));
  return (
    <TextInput
      placeholder="HH:MM"
      inputMode="numeric"
      autoComplete="off"
      pattern="([01]\d|2[0-3]):[0-5]\d"
      title="A time of day as HH:MM"
      description={reading && reading.text !== value ? `${reading.text} ${reading.label}` : description}
      rightSectionWidth={clock.periodLabel.length * 6.5 + 14}
      rightSectionPointerEvents="none"
      rightSection={
        <Text span className="clock-label" fz={10}>
          {clock.periodLabel}
        </Text>
      }
      {...props}
      value={value}
      onChange={({ currentTarget }) => onChange(currentTarget.value)}
      onKeyDown={({ key }) => key === "Enter" && tidy()}
      onBlur={(event) => {
        tidy();
        onBlur?.(event);
      }}
    />
  );
}

/** A sentence that the server wrote, with its times on the chosen clock. Never for what a user wrote. */
export function Sentence({
  text,
  airport,
  date,
}: {
  text: string | undefined;
  airport?: string;
  date?: string;
}): ReactNode {
  const reworded = useClock().reword(text ?? "", airport, date);
  return <span title={reworded}>{reworded}</span>;
}

/** A time on one date, with both on the chosen clock. */
export function DatedTime({ value, airport, date }: { value: string; airport: string; date: string }): ReactNode {
  const clock = useClock();
  const { label } = clock.read(value, airport, date);
  return (
    <span className="figure">
      {clock.formatDated(value, airport, date).slice(0, -label.length)}
      <span className="clock-label">{label}</span>
    </span>
  );
}
