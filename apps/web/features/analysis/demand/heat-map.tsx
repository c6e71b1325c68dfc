import type { EChartsOption } from "echarts";
import { type ReactNode, useMemo } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import type { DemandHeatMapQuery, LimitKind } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { Chart, useChartColors } from "#apps/web/ui/charts/index.ts";
import { formatDay, formatPercent } from "#apps/web/ui/format.ts";
import { Loaded } from "#apps/web/ui/index.ts";
import { LOAD_TOPICS } from "./load-curve.ts";

const HEAT_MAP = graphql(`
  query DemandHeatMap($id: ID!, $airport: String!, $kind: LimitKind, $version: Int, $scenario: String) {
    period(id: $id) {
      heatMap(airport: $airport, kind: $kind, version: $version, scenario: $scenario) {
        columnMinutes
        rows {
          date
          utilisation
        }
      }
    }
  }
`);

const BANDS = [
  { lte: 0.25, label: "Up to 25%" },
  { gt: 0.25, lte: 0.5, label: "50%" },
  { gt: 0.5, lte: 0.75, label: "75%" },
  { gt: 0.75, lte: 1, label: "100%" },
  { gt: 1, lte: 1.25, label: "125%" },
  { gt: 1.25, label: "More" },
];

interface HeatMapProps {
  readonly airport: string;
  readonly kind?: LimitKind;
  readonly version?: number;
  readonly scenario?: string;
  /** The date to mark. */
  readonly date: string;
  onPick(date: string, startMinutes: number): void;
}

export function HeatMap({ date, onPick, ...variables }: HeatMapProps): ReactNode {
  const query = useLiveQuery(HEAT_MAP, { id: usePeriod().id, ...variables }, LOAD_TOPICS);
  return (
    <Loaded query={query}>
      {({ period }) =>
        period && <CellChart map={period.heatMap} airport={variables.airport} date={date} onPick={onPick} />
      }
    </Loaded>
  );
}

type Cells = NonNullable<DemandHeatMapQuery["period"]>["heatMap"];

function CellChart({
  map,
  airport,
  date,
  onPick,
}: Pick<HeatMapProps, "airport" | "date" | "onPick"> & { map: Cells }): ReactNode {
  const clock = useClock();
  const colors = useChartColors();
  const { rows, columnMinutes } = map;
  const option = useMemo((): EChartsOption => {
    const starts = (rows.at(0)?.utilisation ?? []).map((_, column) => column * columnMinutes);
    const weekly = rows.length > 21;
    return {
      grid: { left: 76, right: 20, top: 32, bottom: 40 },
      tooltip: {
        formatter: (item) => {
          const [column, row, share] = (item as unknown as { value: number[] }).value;
          return `${clock.formatDated(starts[column], airport, rows[row].date)}: <b>${formatPercent(share, 0)}</b> of the limit`;
        },
      },
      visualMap: {
        type: "piecewise",
        pieces: BANDS.map((band, index) => ({ ...band, color: colors.heat[index] })),
        orient: "horizontal",
        top: 0,
        left: 0,
        padding: 5,
        itemWidth: 10,
        itemHeight: 10,
        textGap: 4,
        itemGap: 8,
        textStyle: { color: colors.dimmed, fontSize: 11 },
      },
      xAxis: {
        type: "category",
        data: starts.map((start) => clock.read(start, airport, date).text),
        name: clock.read(0, airport).label === "LT" ? `Local time at ${airport}` : "UTC",
        nameLocation: "middle",
        nameGap: 26,
        axisLine: { show: false },
        axisLabel: { interval: (index) => starts[index] % 120 === 0, hideOverlap: true },
      },
      yAxis: {
        type: "category",
        inverse: true,
        data: rows.map((row) => formatDay(row.date)),
        axisLine: { show: false },
        axisLabel: {
          interval: weekly ? 7 * Math.ceil(rows.length / 210) - 1 : 0,
          color: (_, index) => (rows[index ?? 0]?.date === date ? colors.allocated : colors.dimmed),
        },
      },
      series: {
        type: "heatmap",
        progressive: 0,
        itemStyle: { borderColor: colors.surface, borderWidth: weekly ? 0 : 1 },
        emphasis: { itemStyle: { borderColor: colors.text, borderWidth: 1 } },
        data: rows.flatMap(({ utilisation }, row) =>
          utilisation.flatMap((share, column) => (share === null ? [] : [[column, row, share]])),
        ),
      },
    };
  }, [rows, columnMinutes, airport, date, clock, colors]);
  return (
    <Chart
      label={`Load over limit at ${airport}, by date and time of day`}
      option={option}
      height={74 + Math.min(560, rows.length * 28)}
      onPick={(column, row) => rows[row] && onPick(rows[row].date, column * columnMinutes)}
    />
  );
}
