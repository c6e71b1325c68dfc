import type { EChartsOption } from "echarts";
import type { ReactNode } from "react";
import { formatNumber } from "../format.ts";
import { useChartColors } from "./chart-theme.ts";
import { Chart } from "./chart.tsx";

interface GroupedBarsProps {
  readonly label: string;
  readonly categories: readonly string[];
  readonly groups: readonly {
    readonly name: string;
    readonly look: "requested" | "baseline" | "allocated";
    readonly values: readonly (number | null)[];
  }[];
  readonly height?: number;
  format?(value: number): string;
}

export function GroupedBars({ categories, groups, format = formatNumber, ...chart }: GroupedBarsProps): ReactNode {
  const colors = useChartColors();
  const option: EChartsOption = {
    grid: { left: 0, right: 4, top: 36, bottom: 0 },
    legend: { itemWidth: 10, itemHeight: 10 },
    tooltip: { trigger: "axis", axisPointer: { type: "shadow" }, valueFormatter: (value) => format(value as number) },
    xAxis: { type: "category", data: [...categories], axisLabel: { width: 90, overflow: "truncate" } },
    yAxis: { type: "value", axisLabel: { formatter: (value) => format(value) } },
    series: groups.map(({ name, look, values }) => ({
      type: "bar",
      name,
      color: colors[look],
      data: [...values],
      barGap: "8%",
      barMaxWidth: 22,
      itemStyle: { borderRadius: [2, 2, 0, 0] },
    })),
  };
  return <Chart {...chart} option={option} />;
}
