import { Group, NativeSelect } from "@mantine/core";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatDay } from "#apps/web/ui/format.ts";
import { IconButton, useUrlState } from "#apps/web/ui/index.ts";
import { addDays, EVERY_DAY, operatingDates } from "#libs/domain/index.ts";

/** The date in the address, if it is one of the period's. */
export function useChosenDate(): string | undefined {
  const { firstDate, lastDate } = usePeriod();
  return useUrlState().oneOf("date", operatingDates({ firstDate, lastDate, days: EVERY_DAY }));
}

export function DateStepper({ date, onChange }: { date: string; onChange(date: string): void }): ReactNode {
  const { firstDate, lastDate } = usePeriod();
  const dates = operatingDates({ firstDate, lastDate, days: EVERY_DAY });
  const name = (value: string): string =>
    dates.length > 364 ? `${formatDay(value)} ${value.slice(0, 4)}` : formatDay(value);
  return (
    <Group gap={4} wrap="nowrap">
      <IconButton
        icon={IconChevronLeft}
        label="Previous date"
        disabled={date <= firstDate}
        onClick={() => onChange(addDays(date, -1))}
      />
      <NativeSelect
        aria-label="Date"
        data={dates.map((value) => ({ value, label: name(value) }))}
        value={date}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      />
      <IconButton
        icon={IconChevronRight}
        label="Next date"
        disabled={date >= lastDate}
        onClick={() => onChange(addDays(date, 1))}
      />
    </Group>
  );
}
