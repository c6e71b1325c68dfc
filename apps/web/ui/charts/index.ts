export { type ChartColors, useChartColors } from "./chart-theme.ts";
export { Chart } from "./chart.tsx";
export { GroupedBars } from "./grouped-bars.tsx";
