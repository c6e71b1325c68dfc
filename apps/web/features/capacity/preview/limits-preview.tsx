import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { DateStepper, useChosenDate } from "#apps/web/features/periods/date-stepper.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { createClock, usePeriod } from "#apps/web/shell/index.ts";
import { ChoiceFilter, Empty, Loaded, Panel, useUrlState } from "#apps/web/ui/index.ts";
import {
  addDays,
  counted,
  dayNumber,
  type DeclaredLimit,
  operatingDates,
  type ScenarioRow,
  type SeriesDates,
  STEP_MINUTES,
} from "#libs/domain/index.ts";
import { DayChart, type DayLine } from "../day-chart.tsx";
import { familyKey, familyName } from "../window-family.ts";
import { asStepLine, type DayView, familiesAt, limitCurve, type Points } from "./curves.ts";
import { conflictsOf } from "./requested-load.ts";

const DEMAND = graphql(`
  query CapacityDemand($id: ID!, $airport: String!, $date: Date!, $kind: LimitKind!, $windowMinutes: Int!) {
    period(id: $id) {
      demand(airport: $airport, date: $date) {
        load(kind: $kind, windowMinutes: $windowMinutes)
      }
    }
  }
`);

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
  /** What to do where the airport has no runway limit. */
  readonly emptyHint: string;
  readonly controls?: ReactNode;
  /** The user has chosen another date or limit. */
  onLeaveRow(): void;
}

/** A day's requested load under runway limits that need not be saved. */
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
  const families = familiesAt(edited.limits, airport);
  const row = focused?.airport === airport ? focused : undefined;

  const chosenFamily = families.find((family) => familyKey(family) === url.get("limit"));
  const inRow = families.filter(
    ({ kind, windowMinutes }) =>
      row && (row.kind?.toUpperCase() ?? kind) === kind && (row.windowMinutes ?? windowMinutes) === windowMinutes,
  );
  const candidates = inRow.length > 0 ? inRow : families;
  const family =
    candidates.find((each) => each === chosenFamily) ??
    candidates.find(({ kind }) => kind === "TOTAL") ??
    candidates.at(0);

  const middle = addDays(period.firstDate, Math.floor((dayNumber(period.lastDate) - dayNumber(period.firstDate)) / 2));
  const chosenDate = useChosenDate() ?? middle;
  const rowDates = row ? operatingDates(row).filter((date) => date >= period.firstDate && date <= period.lastDate) : [];
  const date = rowDates.find((each) => each >= chosenDate) ?? rowDates.at(-1) ?? chosenDate;
  const query = useLiveQuery(
    DEMAND,
    family ? { id: period.id, airport, date, kind: family.kind, windowMinutes: family.windowMinutes } : null,
    ["REQUESTS"],
  );

  const view: DayView | undefined = family && { airport, date, family, localClock: createClock("airport", period) };
  const demand = query.data?.period?.demand;
  const load = view && demand?.load.map((count, step): Points[number] => [step * STEP_MINUTES, count]);
  const over = load && conflictsOf(load, limitCurve(view, edited.limits, edited.reductions));
  return (
    <Panel
      title={`${airport} against its requests`}
      description={
        over === undefined ? undefined : `${counted(over, "conflict")} with this limit on this date, as requested`
      }
      actions={
        <>
          {controls}
          {family && (
            <ChoiceFilter
              name="limit"
              label="Limit to draw"
              options={families.map((each) => ({ value: familyKey(each), label: familyName(each) }))}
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
              label={`${familyName(view.family)} at ${airport}, as requested, against the limit`}
              height={240}
              airport={airport}
              date={date}
              spanMinutes={view.family.windowMinutes}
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
        <Empty title={`${airport} has no runway limit`}>{emptyHint}</Empty>
      )}
    </Panel>
  );
}
