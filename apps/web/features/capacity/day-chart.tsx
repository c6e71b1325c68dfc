import type { EChartsOption, LineSeriesOption } from "echarts";
import { type ReactNode, useMemo } from "react";
import { useClock } from "#apps/web/shell/index.ts";
import { Chart, type ChartColors, useChartColors } from "#apps/web/ui/charts/index.ts";
import { formatDay, formatNumber } from "#apps/web/ui/format.ts";
import { addDays, MINUTES_PER_DAY } from "#libs/domain/index.ts";

export interface DayLine {
  readonly name: string;
  readonly look: keyof ReturnType<typeof looks>;
  /** Minutes after midnight on the period's clock, and the value there; null breaks the line. */
  readonly points: readonly (readonly [number, number | null])[];
}

function looks(
  colors: ChartColors,
): Record<"requested" | "allocated" | "baseline" | "limit" | "formerLimit" | "scenario", LineSeriesOption> {
  return {
    requested: { color: colors.requested, lineStyle: { width: 1 }, areaStyle: { opacity: 0.28 } },
    allocated: { color: colors.allocated, lineStyle: { width: 1.75 }, z: 4 },
    baseline: { color: colors.baseline, lineStyle: { width: 1.5 } },
    limit: { color: colors.limit, step: "end", lineStyle: { width: 2 }, z: 3 },
    formerLimit: { color: colors.baseline, step: "end", lineStyle: { width: 1.25, type: [5, 4] } },
    scenario: { color: colors.scenario, step: "end", lineStyle: { width: 1.5 } },
  };
}

interface DayChartProps {
  readonly label: string;
  readonly airport: string;
  readonly date?: string;
  readonly lines: readonly DayLine[];
  /** The length of what starts at each point. */
  readonly spanMinutes: number;
  /** Each value holds until the next point. */
  readonly isStepped?: boolean;
  readonly markedStart?: number;
  readonly height?: number;
  onPick?(minutes: number): void;
  onStep?(direction: number): void;
}

/** A load over one day of the period, with the axis on the chosen clock. */
export function DayChart({
  airport,
  date,
  lines,
  spanMinutes,
  isStepped,
  markedStart,
  ...chart
}: DayChartProps): ReactNode {
  const clock = useClock();
  const colors = useChartColors();
  const option = useMemo((): EChartsOption => {
    const time = (minutes: number): string => clock.read(minutes, airport, date).text;
    const { label, dayOffset } = clock.read(0, airport, date);
    const startsOn = date && dayOffset !== 0 ? `, from ${formatDay(addDays(date, dayOffset))}` : "";
    const clockName = (label === "LT" ? `Local time at ${airport}` : label) + startsOn;
    const marked: LineSeriesOption["markArea"] = {
      silent: true,
      itemStyle: { color: colors.allocated, opacity: 0.14 },
      data:
        markedStart === undefined
          ? []
          : [[{ xAxis: markedStart }, { xAxis: Math.min(MINUTES_PER_DAY, markedStart + spanMinutes) }]],
    };
    return {
      grid: { left: 44, right: 20, top: 34, bottom: 40 },
      legend: { icon: "roundRect", itemHeight: 3 },
      // On a phone the legend takes a second line.
      media: [{ query: { maxWidth: 560 }, option: { grid: { top: 58 } } }, { option: { grid: { top: 34 } } }],
      tooltip: { trigger: "axis", valueFormatter: (value) => formatNumber(value as number | undefined, 1) },
      xAxis: {
        type: "value",
        min: 0,
        max: MINUTES_PER_DAY,
        interval: 120,
        name: clockName,
        nameLocation: "middle",
        nameGap: 26,
        splitLine: { show: false },
        axisLabel: { formatter: time, hideOverlap: true },
        axisPointer: {
          label: {
            formatter: ({ value }) =>
              `${time(Number(value))} to ${clock.format(Number(value) + spanMinutes, airport, date)}`,
          },
        },
      },
      yAxis: { type: "value", min: 0, minInterval: 1, boundaryGap: [0, "4%"], axisLine: { show: false } },
      series: lines.map(({ name, look, points }, index) => ({
        type: "line",
        name,
        data: points.map((point) => [...point]),
        symbol: "none",
        silent: true,
        step: isStepped ? "end" : undefined,
        markArea: index === 0 ? marked : undefined,
        ...looks(colors)[look],
      })),
    };
  }, [clock, colors, airport, date, lines, spanMinutes, isStepped, markedStart]);
  return <Chart height={280} {...chart} option={option} />;
}
