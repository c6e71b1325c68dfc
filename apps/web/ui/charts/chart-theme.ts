import { useComputedColorScheme } from "@mantine/core";

const LIGHT = {
  text: "#1b1e24",
  dimmed: "#5c6370",
  line: "#e6e8ec",
  surface: "#ffffff",
  /** What was asked for. */
  requested: "#98a1b0",
  /** What was given. */
  allocated: "#2f5fe0",
  /** The declared limit, and what is over it. */
  limit: "#d92d20",
  scenario: "#e8a013",
  baseline: "#0d9488",
  /** From empty to over the limit. */
  heat: ["#f1f4f9", "#dce5f9", "#b8caf3", "#86a3e8", "#f6b187", "#dd5a4c"],
};

const DARK: ChartColors = {
  text: "#e3e5ea",
  dimmed: "#9ba2af",
  line: "#2a2d35",
  surface: "#181a1f",
  requested: "#79818f",
  allocated: "#6e96ff",
  limit: "#f97066",
  scenario: "#fbbf24",
  baseline: "#2dd4bf",
  heat: ["#1f222a", "#232f4b", "#2c4377", "#4268bd", "#c9834b", "#e2574c"],
};

export type ChartColors = typeof LIGHT;

export function useChartColors(): ChartColors {
  return useComputedColorScheme("light", { getInitialValueInEffect: false }) === "dark" ? DARK : LIGHT;
}

export function chartTheme({ text, dimmed, line, surface }: ChartColors): object {
  const axis = {
    axisLine: { lineStyle: { color: line } },
    axisTick: { show: false },
    axisLabel: { color: dimmed, fontSize: 11 },
    nameTextStyle: { color: dimmed, fontSize: 11 },
    splitLine: { lineStyle: { color: line } },
  };
  return {
    textStyle: { fontFamily: "'Inter Variable', system-ui, sans-serif" },
    categoryAxis: axis,
    valueAxis: axis,
    legend: { top: 0, left: 0, itemWidth: 14, itemHeight: 8, itemGap: 16, textStyle: { color: dimmed, fontSize: 12 } },
    tooltip: { backgroundColor: surface, borderColor: line, confine: true, textStyle: { color: text, fontSize: 12 } },
  };
}
