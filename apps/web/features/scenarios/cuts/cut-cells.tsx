import { NativeSelect, TextInput, type TextInputProps } from "@mantine/core";
import type { ReactNode } from "react";
import { normaliseTime, Time } from "#apps/web/shell/index.ts";
import { formatDate, labelledOptions } from "#apps/web/ui/format.ts";
import { Weekdays } from "#apps/web/ui/index.ts";
import { KIND_NAMES } from "#apps/web/features/capacity/window-family.ts";
import type { Cut } from "./cut.ts";

type Field = Exclude<keyof Cut, "key">;

interface Cell {
  readonly header: string;
  readonly width: number;
  /** Values with their labels, for a field that is chosen and not typed. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly input?: TextInputProps;
  /** Puts typed text into its usual form, once the field is left. */
  tidy?(text: string): string;
  /** For reading only. */
  show?(value: string, row: Cut): ReactNode;
}

export function cellsFor(airports: readonly string[]): [Field, Cell][] {
  const number = { inputMode: "decimal" } as const;
  const date = { width: 138, input: { type: "date", max: "9999-12-31" }, show: formatDate };
  const time = {
    width: 70,
    input: { placeholder: "HH:MM" },
    tidy: normaliseTime,
    show: (value: string, row: Cut) => <Time value={value} airport={row.airport} date={row.firstDate} />,
  };
  const cells: Record<Field, Cell> = {
    airport: {
      header: "Airport",
      width: 80,
      choices: Object.fromEntries(airports.map((code) => [code, code])),
    },
    kind: { header: "Counts", width: 138, choices: { "": "Every kind", ...KIND_NAMES } },
    windowMinutes: {
      header: "Window, min",
      width: 84,
      input: { ...number, placeholder: "All" },
      show: (value) => value || "All",
    },
    limit: {
      header: "Leaves",
      width: 66,
      input: number,
      show: (value) => <strong>{value}</strong>,
    },
    limitUnit: { header: "Unit", width: 116, choices: { PERCENT: "% of limit", MOVEMENTS: "movements" } },
    from: { header: "From", ...time },
    to: { header: "To", ...time },
    firstDate: { header: "First date", ...date },
    lastDate: { header: "Last date", ...date },
    days: {
      header: "Days",
      width: 86,
      input: number,
      tidy: (text) => [..."1234567"].filter((day) => text.includes(day)).join(""),
      show: (days) => <Weekdays days={days} />,
    },
  };
  return Object.entries(cells) as [Field, Cell][];
}

interface CutCellProps {
  readonly cell: Cell;
  readonly label: string;
  readonly row: Cut;
  readonly value: string;
  /** The id of the message, where the value is wrong. */
  readonly errorId?: string;
  /** Left out for reading only. */
  onChange?(value: string): void;
}

export function CutCell({ cell, label, row, value, errorId, onChange }: CutCellProps): ReactNode {
  if (!onChange) return cell.choices?.[value] ?? cell.show?.(value, row) ?? value;
  const shared = {
    "aria-label": label,
    "aria-errormessage": errorId,
    value,
    error: errorId !== undefined,
    miw: cell.width,
    onChange: ({ currentTarget }: { currentTarget: { value: string } }) => onChange(currentTarget.value),
  };
  if (cell.choices) {
    // A file may name an airport that is not the period's; it must show as it is, to be mended.
    const choices = labelledOptions({ ...(!(value in cell.choices) && { [value]: value }), ...cell.choices });
    return <NativeSelect {...shared} data={choices} />;
  }
  const tidied = cell.tidy?.(value) ?? value;
  return (
    <TextInput
      {...shared}
      {...cell.input}
      inputSize="1"
      autoComplete="off"
      onBlur={() => tidied !== value && onChange(tidied)}
    />
  );
}
