import type { EChartsOption, LineSeriesOption } from "echarts";
import type { ReactNode } from "react";
import type { RunStateFragment } from "#apps/web/generated/graphql.ts";
import { Chart, useChartColors } from "#apps/web/ui/charts/index.ts";
import { formatNumber, formatSeconds } from "#apps/web/ui/format.ts";

export type ProgressReport = NonNullable<RunStateFragment["progress"]>;

export function ProgressChart({ reports }: { reports: readonly ProgressReport[] }): ReactNode {
  const colors = useChartColors();
  const line = (name: string, color: string, value: (report: ProgressReport) => number | null): LineSeriesOption => ({
    type: "line",
    name,
    color,
    step: "end",
    symbol: "none",
    data: reports.map((report) => [report.seconds, value(report)]),
  });
  // The first allocation can be many times worse than the next, and would flatten the rest.
  const best = reports.at(-1)?.objective;
  const worst = Math.max(...reports.map(({ objective }) => objective ?? 0));
  const option: EChartsOption = {
    grid: { left: 64, right: 20, top: 34, bottom: 26 },
    legend: { icon: "roundRect", itemHeight: 3 },
    tooltip: { trigger: "axis", valueFormatter: (value) => formatNumber(value as number | undefined) },
    xAxis: {
      type: "value",
      splitLine: { show: false },
      axisLabel: { formatter: formatSeconds, hideOverlap: true },
      axisPointer: { label: { formatter: ({ value }) => formatSeconds(Number(value)) } },
    },
    yAxis: {
      type: "value",
      scale: true,
      max: best && worst > best * 2 ? Number((best * 2).toPrecision(2)) : undefined,
    },
    series: [
      line("Best allocation so far", colors.allocated, ({ objective }) => objective),
      line("Proven bound", colors.baseline, ({ lowerBound }) => lowerBound || null),
    ],
  };
  return <Chart label="The objective and its bound over time" option={option} />;
}
