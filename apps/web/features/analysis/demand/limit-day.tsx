// One terminal or stand limit: over a day, over the period, and beside the others of its kind.
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { DayChart } from "#apps/web/features/capacity/day-chart.tsx";
import { LoadAgainstLimit } from "#apps/web/features/capacity/window-load.tsx";
import type { LimitPeakFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { DatedTime, usePeriod } from "#apps/web/shell/index.ts";
import { formatDay, NONE } from "#apps/web/ui/format.ts";
import { Empty, Loaded, Panel, useUrlState } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { parseTime } from "#libs/domain/index.ts";
import { basisInWords, countedInWords, type LimitCurve, type Shown } from "./limit-report.ts";
import { linesOf, LOAD_TOPICS } from "./load-curve.ts";
import { PeriodBars } from "./period-bars.tsx";
import { StandTimeline } from "./stand-timeline.tsx";

const DAY = graphql(`
  query LimitDay($id: ID!, $airport: String!, $version: Int, $key: String!, $date: Date!, $asRequested: Boolean!) {
    period(id: $id) {
      limitReport(airport: $airport, version: $version) {
        curves(key: $key) {
          points(date: $date) {
            start
            requested
            allocated
            limit
          }
          stays(date: $date, asRequested: $asRequested) {
            ...TimelineStay
          }
        }
      }
    }
  }
`);

const PEAKS = graphql(`
  query LimitPeaks($id: ID!, $airport: String!, $version: Int, $key: String!) {
    period(id: $id) {
      limitReport(airport: $airport, version: $version) {
        curves(key: $key) {
          requested: dailyPeaks(asRequested: true) {
            load
          }
          dailyPeaks {
            date
            load
            limit
          }
        }
      }
    }
  }
`);

export function peakOf({ basis }: Shown, curve: LimitCurve): LimitPeakFragment | null {
  return basis ? curve.peak : curve.requestedPeak;
}

interface LimitDayProps {
  readonly shown: Shown;
  readonly date: string;
  readonly curve: LimitCurve;
  /** The airport's limits of the same kind. */
  readonly curves: readonly LimitCurve[];
}

export function LimitDay({ shown, date, curve, curves }: LimitDayProps): ReactNode {
  const { id, role } = usePeriod();
  const url = useUrlState();
  const { airport, version, basis } = shown;
  const variables = { id, airport, version, key: curve.key };
  const day = useLiveQuery(DAY, { ...variables, date, asRequested: !basis }, LOAD_TOPICS);
  const peaks = useLiveQuery(PEAKS, variables, LOAD_TOPICS);
  const { points = [], stays = [] } = day.data?.period?.limitReport.curves.at(0) ?? {};
  const { requested = [], dailyPeaks = [] } = peaks.data?.period?.limitReport.curves.at(0) ?? {};
  const isStands = curve.measure.counts === "STANDS";
  const counted = countedInWords(curve);
  return (
    <>
      {curves.length > 1 && <LimitsTable shown={shown} curves={curves} activeKey={curve.key} />}
      <Panel title={`${curve.title}, ${formatDay(date)}`} description={`${counted}${isStands ? "" : ", rolling"}.`}>
        <Loaded query={day} height={280}>
          {() =>
            points.length > 0 ? (
              <DayChart
                label={`${counted} at ${airport} against the limit`}
                airport={airport}
                date={date}
                lines={linesOf({ points, windowMinutes: curve.windowMinutes }, version)}
                spanMinutes={curve.windowMinutes}
                isStepped={isStands}
                markedStart={parseTime(url.get("start") ?? "") ?? undefined}
              />
            ) : (
              <Empty title="It does not apply on this date">Choose another date.</Empty>
            )
          }
        </Loaded>
      </Panel>
      {isStands && day.data && (
        <Panel
          title={role === "airline" ? "Your turnarounds" : "Turnarounds"}
          description={`Each aircraft that this limit counts, ${basisInWords(shown)}. A row is not a particular stand.`}
        >
          <StandTimeline stays={stays} airport={airport} date={date} areSlots={basis !== undefined} />
        </Panel>
      )}
      <Panel title="Over the period" description={`${counted}, at each date’s fullest. Click a date to see its day.`}>
        <Loaded query={peaks} height={220}>
          {() => (
            <PeriodBars
              label={`${counted} at ${airport} on each date against the limit`}
              version={version}
              bars={dailyPeaks.map(({ date: on, load, limit }, at) => ({
                name: formatDay(on),
                requested: requested[at].load,
                allocated: load,
                limit,
              }))}
              onPick={(at) => url.set({ date: dailyPeaks[at].date, start: null })}
            />
          )}
        </Loaded>
      </Panel>
    </>
  );
}

function LimitsTable({
  shown,
  curves,
  activeKey,
}: Pick<LimitDayProps, "shown" | "curves"> & { activeKey: string }): ReactNode {
  const url = useUrlState();
  const peakColumn = (header: string, of: (curve: LimitCurve) => LimitPeakFragment | null): Column<LimitCurve> => ({
    header,
    width: 130,
    align: "right",
    cell: (curve) => {
      const peak = of(curve);
      return peak ? <LoadAgainstLimit {...peak} /> : NONE;
    },
  });
  const columns: Column<LimitCurve>[] = [
    { header: "Limit", grow: true, cell: ({ title }) => title },
    { header: "Counts", width: 240, hideOnPhone: true, cell: countedInWords },
    peakColumn("Most requested", ({ requestedPeak }) => requestedPeak),
    ...(shown.version ? [peakColumn("Most allocated", ({ peak }) => peak)] : []),
    {
      header: "Fullest from",
      width: 182,
      hideOnPhone: true,
      cell(curve) {
        const peak = peakOf(shown, curve);
        return peak ? <DatedTime value={peak.start} airport={shown.airport} date={peak.date} /> : NONE;
      },
    },
  ];
  function open(curve: LimitCurve): void {
    const peak = peakOf(shown, curve);
    url.set({ limit: curve.key, date: peak?.date, start: peak?.start });
  }
  return (
    <Panel flush>
      <SimpleTable
        label="Limits"
        rows={curves}
        columns={columns}
        rowKey={({ key }) => key}
        activeKey={activeKey}
        maxHeight={250}
        onOpen={open}
      />
    </Panel>
  );
}
