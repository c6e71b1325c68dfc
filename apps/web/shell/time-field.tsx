import { Text, TextInput, type TextInputProps } from "@mantine/core";
import type { ReactNode } from "react";
import { parseTime } from "#libs/domain/index.ts";
import { useClock } from "./clock-provider.tsx";
import { normaliseTime } from "./clock.ts";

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
  const tidy = (): void => void (normaliseTime(value) !== value && onChange(normaliseTime(value)));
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
