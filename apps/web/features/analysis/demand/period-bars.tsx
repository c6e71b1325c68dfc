import type { BarSeriesOption, EChartsOption } from "echarts";
import type { ReactNode } from "react";
import { Chart, useChartColors } from "#apps/web/ui/charts/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";

interface PeriodBarsProps {
  readonly label: string;
  readonly version: number | undefined;
  readonly bars: readonly {
    readonly name: string;
    readonly requested: number;
    readonly allocated: number | null;
    readonly limit: number;
  }[];
  onPick?(position: number): void;
}

/** A load on each date or in each week, with what is allocated drawn over what is requested. */
export function PeriodBars({ label, version, bars, onPick }: PeriodBarsProps): ReactNode {
  const colors = useChartColors();
  const series = (name: string, look: "requested" | "allocated"): BarSeriesOption => ({
    type: "bar",
    name,
    color: colors[look],
    data: bars.map((bar) => bar[look]),
    barGap: "-100%",
    barMaxWidth: 36,
    itemStyle: { opacity: look === "requested" ? 0.55 : 0.85 },
  });
  const option: EChartsOption = {
    grid: { left: 0, right: 20, top: 40, bottom: 4 },
    media: [{ query: { maxWidth: 560 }, option: { grid: { top: 64 } } }, { option: { grid: { top: 40 } } }],
    legend: { icon: "roundRect", itemHeight: 3 },
    tooltip: {
      trigger: "axis",
      axisPointer: { type: "shadow" },
      valueFormatter: (value) => formatNumber(value as number, 3),
    },
    xAxis: { type: "category", data: bars.map(({ name }) => name) },
    yAxis: { type: "value", minInterval: 1, boundaryGap: [0, "4%"] },
    series: [
      series("Requested", "requested"),
      ...(version ? [series(`Allocated in version ${version}`, "allocated")] : []),
      {
        type: "line",
        name: "Declared limit",
        color: colors.limit,
        step: "middle",
        showSymbol: bars.length === 1,
        data: bars.map(({ limit }) => limit),
      },
    ],
  };
  return <Chart label={label} option={option} height={220} onPick={onPick && ((at) => bars[at] && onPick(at))} />;
}
