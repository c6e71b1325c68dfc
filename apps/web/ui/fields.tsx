import { Input, TextInput, type TextInputProps, UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import { WEEKDAYS } from "#libs/domain/index.ts";

interface WeekdaysFieldProps {
  readonly label?: string;
  readonly value?: string;
  readonly error?: ReactNode;
  onChange(days: string): void;
}

/** Weekdays as digits, Monday = 1. */
export function WeekdaysField({ label = "Days", value = "", error, onChange }: WeekdaysFieldProps): ReactNode {
  const toggle = (day: string): void =>
    onChange(value.includes(day) ? value.replace(day, "") : [...value, day].sort().join(""));
  return (
    <Input.Wrapper label={label} labelElement="div" error={error}>
      <div role="group" aria-label={label} className="weekday-buttons">
        {WEEKDAYS.map((name, index) => (
          <UnstyledButton
            key={name}
            aria-pressed={value.includes(String(index + 1))}
            onClick={() => toggle(String(index + 1))}
          >
            <span aria-hidden>{name.slice(0, 2)}</span>
            <span className="visually-hidden">{name}</span>
          </UnstyledButton>
        ))}
      </div>
    </Input.Wrapper>
  );
}

/** What a number field holds, for the API: undefined where it is empty. */
export function optionalNumber(value: number | string): number | undefined {
  return value === "" ? undefined : Number(value);
}

/** For a `NumberInput` whose value the API takes as an `Int`. */
export const INTEGER = { allowDecimal: false, allowNegative: false, max: 2 ** 31 - 1 };

/** Without a `max`, a browser takes years of six digits. */
export function DateField(props: TextInputProps): ReactNode {
  return <TextInput type="date" max="9999-12-31" {...props} />;
}
