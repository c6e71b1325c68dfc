import type { EChartsOption } from "echarts";
import type { EChartsType } from "echarts/core";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { chartTheme, useChartColors } from "./chart-theme.ts";

interface ChartProps {
  /** What it shows, for those who cannot see it. */
  readonly label: string;
  /** Take its colours from `useChartColors`. A tooltip's formatter returns HTML, so it must hold no user's text. */
  readonly option: EChartsOption;
  readonly height?: number;
  /** A click anywhere in the plot, in the axes' units: on a category axis, its index. */
  onPick?(x: number, y: number): void;
  /** A click on a point or a bar. */
  onPickItem?(dataIndex: number): void;
  /** The left (-1) and right (1) arrow keys. */
  onStep?(direction: number): void;
}

export function Chart({ label, option, height = 260, onPick, onPickItem, onStep }: ChartProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const colors = useChartColors();
  const [chart, setChart] = useState<EChartsType>();
  const pick = useEffectEvent((x: number, y: number) => onPick?.(x, y));
  const pickItem = useEffectEvent((index: number) => onPickItem?.(index));

  useEffect(() => {
    const host = element.current!;
    let made: EChartsType | undefined;
    let wanted = true;
    const observer = new ResizeObserver(() => made?.resize());
    void import("./echarts.ts").then(({ init }) => {
      if (!wanted) return;
      const instance = (made = init(host, chartTheme(colors)));
      instance.on("click", ({ dataIndex }) => pickItem(dataIndex));
      instance.getZr().on("click", ({ offsetX, offsetY }) => {
        if (!instance.containPixel("grid", [offsetX, offsetY])) return;
        const [x, y] = instance.convertFromPixel({ gridIndex: 0 }, [offsetX, offsetY]);
        pick(x, y);
      });
      observer.observe(host);
      setChart(instance);
    });
    return () => {
      wanted = false;
      observer.disconnect();
      // A large chart is painted over several frames, and only a new painting calls the next frame off.
      made?.clear();
      made?.dispose();
    };
  }, [colors]);

  useEffect(() => {
    if (chart && !chart.isDisposed()) chart.setOption({ animation: false, ...option }, { notMerge: true });
  }, [chart, option]);

  return (
    <div
      ref={element}
      role="img"
      aria-label={label}
      className="chart"
      data-picks={onPick ? true : undefined}
      tabIndex={onStep && 0}
      onKeyDown={({ key }) => (key === "ArrowLeft" || key === "ArrowRight") && onStep?.(key === "ArrowLeft" ? -1 : 1)}
      style={{ height }}
    />
  );
}
