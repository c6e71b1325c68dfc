import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { DateStepper, useChosenDate } from "#apps/web/features/periods/date-stepper.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { createClock, usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { ChoiceFilter, Empty, Loaded, Panel, useUrlState } from "#apps/web/ui/index.ts";
import {
  addDays,
  counted,
  dayNumber,
  type DeclaredLimit,
  type DeclaredWindows,
  EVERY_DAY,
  familyKey,
  isRunway,
  operatingDates,
  type ScenarioRow,
  type SeriesDates,
  STEP_MINUTES,
} from "#libs/domain/index.ts";
import { DayChart, type DayLine } from "../day-chart.tsx";
import { toApi } from "../declaration/api.ts";
import { newColumn } from "../declaration/column.ts";
import { headingLines, listed } from "../declaration/wording.ts";
import { asStepLine, type DayView, excesses, familiesAt, limitCurve, type Points } from "./curves.ts";

const LOAD = graphql(`
  query CapacityDemand($id: ID!, $limit: DeclaredWindowsInput!, $date: Date!) {
    period(id: $id) {
      requestedLoad(limit: $limit, date: $date)
    }
  }
`);

function nameOf(family: DeclaredWindows): string {
  return listed(headingLines(newColumn(family)));
}

function overInWords(family: DeclaredWindows, over: readonly number[]): string {
  const sum = over.reduce((total, excess) => total + excess, 0);
  if (isRunway(family)) return `${counted(sum, "conflict")} with this limit on this date, as requested`;
  const verdict = sum > 0 ? `Up to ${formatNumber(Math.max(...over), 3)} over` : "Within";
  return `${verdict} this limit on this date, as requested`;
}

export interface LimitLine extends Omit<DayLine, "points"> {
  readonly limits: readonly DeclaredLimit[];
  readonly reductions?: readonly ScenarioRow[];
}

interface LimitsPreviewProps {
  readonly airport: string;
  /** The last is the one being edited. */
  readonly lines: readonly LimitLine[];
  /** The limit or cut being typed in, which the chart follows. */
  readonly focused: (SeriesDates & Pick<ScenarioRow, "airport" | "kind" | "windowMinutes">) | undefined;
  /** What to do where the airport has no limit to draw. */
  readonly emptyHint: string;
  readonly controls?: ReactNode;
  /** The user has chosen another date or limit. */
  onLeaveRow(): void;
}

/** A day's requested load under limits that need not be saved. Weather cuts only the runway's. */
export function LimitsPreview({
  airport,
  lines,
  focused,
  emptyHint,
  controls,
  onLeaveRow,
}: LimitsPreviewProps): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const edited = lines[lines.length - 1];
  const families = familiesAt(edited.limits, airport).filter((each) => !edited.reductions || isRunway(each));
  const row = focused?.airport === airport ? focused : undefined;

  const chosenFamily = families.find((family) => familyKey(family) === url.get("limit"));
  // A cut that names no kind or length stands for all.
  const inRow = families.filter((each) => {
    const { kind = each.kind, windowMinutes = each.windowMinutes } = row ?? {};
    return (
      row &&
      familyKey({ ...row, kind, windowMinutes, ...(edited.reductions && { enforce: each.enforce }) }) ===
        familyKey(each)
    );
  });
  const candidates = inRow.length > 0 ? inRow : families;
  const family =
    candidates.find((each) => each === chosenFamily) ??
    candidates.find((each) => isRunway(each) && each.kind === "total") ??
    candidates.at(0);

  const middle = addDays(period.firstDate, Math.floor((dayNumber(period.lastDate) - dayNumber(period.firstDate)) / 2));
  const chosenDate = useChosenDate() ?? middle;
  const rowDates = row ? operatingDates(row).filter((date) => date >= period.firstDate && date <= period.lastDate) : [];
  const date = rowDates.find((each) => each >= chosenDate) ?? rowDates.at(-1) ?? chosenDate;
  // Only what it counts is sent, so typing amounts asks nothing.
  const always = { firstDate: date, lastDate: date, days: EVERY_DAY, fromMinutes: 0, toMinutes: 0, limit: 1 };
  const [limit] = toApi(family ? [{ ...family, ...always }] : []).windows ?? [];
  const query = useLiveQuery(LOAD, family ? { id: period.id, limit, date } : null, ["REQUESTS", "CAPACITY"]);

  const view: DayView | undefined = family && { airport, date, family, localClock: createClock("airport", period) };
  const load =
    view && query.data?.period?.requestedLoad?.map((count, step): Points[number] => [step * STEP_MINUTES, count]);
  const over = load && overInWords(view.family, excesses(load, limitCurve(view, edited.limits, edited.reductions)));
  return (
    <Panel
      title={`${airport} against its requests`}
      description={over}
      actions={
        <>
          {controls}
          {family && (
            <ChoiceFilter
              name="limit"
              label="Limit to draw"
              options={families.map((each) => ({ value: familyKey(each), label: nameOf(each) }))}
              value={familyKey(family)}
              onChange={onLeaveRow}
            />
          )}
          <DateStepper
            date={date}
            onChange={(next) => {
              onLeaveRow();
              url.set({ date: next });
            }}
          />
        </>
      }
    >
      {view ? (
        <Loaded query={query} height={240}>
          {() => (
            <DayChart
              label={`${nameOf(view.family)} at ${airport}, as requested, against the limit`}
              height={240}
              airport={airport}
              date={date}
              spanMinutes={view.family.windowMinutes}
              isStepped={view.family.counts === "stands"}
              lines={[
                { name: "Requested", look: "requested", points: load ?? [] },
                ...lines.map(({ name, look, limits, reductions }) => ({
                  name,
                  look,
                  points: asStepLine(limitCurve(view, limits, reductions), view.family.windowMinutes),
                })),
              ]}
            />
          )}
        </Loaded>
      ) : (
        <Empty title={`${airport} has no ${edited.reductions ? "runway limit" : "limit by the hour"}`}>
          {emptyHint}
        </Empty>
      )}
    </Panel>
  );
}
