import { Button, NativeSelect } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { createClock, offsetLabel, type Period, useClock, usePeriod } from "#apps/web/shell/index.ts";
import { Panel } from "#apps/web/ui/index.ts";
import { counted, formatUtcOffset, MINUTES_PER_DAY, operatingDates } from "#libs/domain/index.ts";
import { closedHours } from "../declaration/closed-hours.ts";
import { cellAt, type Column, columnKey, type Hours, newColumn } from "../declaration/column.ts";
import {
  type Entry,
  isBand,
  isColumn,
  replaced,
  type Validity,
  validityKey,
  validityOf,
} from "../declaration/entry.ts";
import { isFault, type Problem } from "../declaration/problems.ts";
import { clockText, datesText, listed } from "../declaration/wording.ts";
import { ColumnDialog } from "../form/column-dialog.tsx";
import { DatesDialog } from "../form/dates-dialog.tsx";
import { HourGrid } from "./hour-grid.tsx";

interface HoursPanelProps {
  readonly airport: string;
  /** Those of the airport, as are the next two. */
  readonly entries: readonly Entry[];
  readonly published: readonly Entry[] | undefined;
  readonly problems: readonly Problem[];
  /** That of a first limit. */
  readonly usual: Validity;
  onFocus(column: Column): void;
  onTable(text: string): void;
  /** Left out for reading only. */
  onChange?(entries: readonly Entry[]): void;
}

/** What an airport with no limit starts from. */
function usualColumns(airport: string, validity: Validity): Column[] {
  return (["arrival", "departure", "total"] as const).map((kind) =>
    newColumn({ airport, kind, windowMinutes: 60, stepMinutes: 60, ...validity }),
  );
}

/** `UTC+01:00`, or each offset in turn where the clocks change. */
function localOffsets(period: Period, airport: string, validity: Validity): string {
  const clock = createClock("airport", period);
  const offsets = operatingDates(validity).map((date) => clock.read(MINUTES_PER_DAY / 2, airport, date).offsetMinutes);
  return [...new Set(offsets)].map((minutes) => offsetLabel(formatUtcOffset(minutes))).join(" or ");
}

/** An airport's limits on windows: one grid for each set of dates. */
export function HoursPanel({
  airport,
  entries,
  published,
  problems,
  usual,
  onChange,
  ...props
}: HoursPanelProps): ReactNode {
  const period = usePeriod();
  const { periodLabel } = useClock();
  const [chosenKey, setChosenKey] = useState<string>();
  const [dialog, setDialog] = useState<number | "column" | "dates">();
  const all = entries.filter(isColumn);
  const grids = new Map(all.map(({ heading }) => [validityKey(heading), validityOf(heading)]));
  const validity = grids.get(chosenKey ?? "") ?? [...grids.values()].at(0) ?? usual;
  const key = validityKey(validity);
  const own = all.filter(({ heading }) => validityKey(heading) === key);
  const columns = own.length > 0 || !onChange ? own : usualColumns(airport, validity);
  if (columns.length === 0) return null;

  function put(next: readonly Column[], old: readonly Column[] = own): void {
    onChange?.(replaced(entries, old, next));
    setChosenKey(next.length > 0 ? validityKey(next[0].heading) : undefined);
  }
  const on = (next: Validity): Column[] => columns.map((each) => ({ ...each, heading: { ...each.heading, ...next } }));
  const dates = (each: Validity): string => datesText(each, period) || "Every day";
  const isFaulty = (gridKey: string): boolean =>
    problems.some((each) => isFault(each) && isColumn(each.entry) && validityKey(each.entry.heading) === gridKey);
  const formerColumns = published?.filter(isColumn).map((column) => [columnKey(column), column] as const);
  const formerOf = new Map(
    columns.map((column) => {
      const sought = columnKey(column);
      return [column, formerColumns?.flatMap(([each, former]) => (each === sought ? former : []))];
    }),
  );
  function isChanged(column: Column, hours: Hours): boolean {
    const texts = formerOf.get(column)?.map((former) => cellAt(former, hours) ?? "");
    return texts !== undefined && !(texts.length > 0 ? texts : [""]).includes(cellAt(column, hours) ?? "");
  }

  const clock = validity.localTime ? `local time (${localOffsets(period, airport, validity)})` : periodLabel;
  const others = grids.size > 1 && ` One of ${counted(grids.size, "table")}: where they overlap, all hold.`;
  const close = (): void => setDialog(undefined);
  return (
    <Panel
      flush
      title={`Limits at ${period.airports.find(({ code }) => code === airport)?.name ?? airport}`}
      description={`${dates(validity)}, in ${clock}: ${counted(columns.length, "column")}.${others || ""}`}
      actions={
        <>
          {grids.size > 1 && (
            <NativeSelect
              aria-label="Dates to show"
              maw={260}
              value={key}
              data={[...grids].map(([value, each]) => ({
                value,
                label: listed([dates(each), clockText(each, periodLabel), isFaulty(value) && "faulty"]),
              }))}
              onChange={({ currentTarget }) => setChosenKey(currentTarget.value)}
            />
          )}
          {onChange && (
            <>
              <Button variant="default" onClick={() => setDialog("dates")}>
                Dates and clock
              </Button>
              <Button variant="default" leftSection={<IconPlus size={15} />} onClick={() => setDialog("column")}>
                Add a limit
              </Button>
            </>
          )}
        </>
      }
    >
      <HourGrid
        key={key}
        label={`Limits at ${airport} by the hour`}
        clockName={validity.localTime ? "Local time" : periodLabel}
        columns={columns}
        problems={problems.filter(({ entry }) => isColumn(entry) && columns.includes(entry))}
        isClosed={closedHours(entries.filter(isBand), validity, period)}
        isChanged={isChanged}
        onFocus={props.onFocus}
        editor={
          onChange && { onChange: put, onTable: props.onTable, onOpen: (column) => setDialog(columns.indexOf(column)) }
        }
      />
      {dialog === "dates" && (
        <DatesDialog
          airport={airport}
          validity={validity}
          onMove={(next) => put(on(next))}
          onCopy={(next) => put(on(next), [])}
          onRemove={own.length > 0 ? () => put([]) : undefined}
          onClose={close}
        />
      )}
      {dialog === "column" && (
        <ColumnDialog
          airport={airport}
          validity={validity}
          onDone={(added) => put([...columns, ...added])}
          onClose={close}
        />
      )}
      {typeof dialog === "number" && (
        <ColumnDialog
          airport={airport}
          validity={validity}
          column={columns[dialog]}
          onDone={(next) => put(columns.toSpliced(dialog, 1, ...next))}
          onClose={close}
        />
      )}
    </Panel>
  );
}
