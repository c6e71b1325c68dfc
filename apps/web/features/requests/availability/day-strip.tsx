import { type MouseEvent, type ReactNode, useState } from "react";
import { formatTime, MINUTES_PER_DAY, STEP_MINUTES, STEPS_PER_DAY } from "#libs/domain/index.ts";
import { type FreeCapacity, type Level, levelOf, stepAt } from "./free-capacity.ts";

const HEIGHT = 36;
const FULL_HEIGHT = 5;
const LEVELS: readonly Level[] = ["unlimited", "free", "tight", "full"];
const TICK_HOURS = [0, 3, 6, 9, 12, 15, 18, 21];

interface DayStripProps {
  readonly freeByStep: FreeCapacity;
  readonly chosen: number | null;
  readonly clockLabel: string;
  onPick(step: number): void;
}

/** A day's room as bars: the taller, the more fits. The keyboard has the time field and the buttons beside it. */
export function DayStrip({ freeByStep, chosen, clockLabel, onPick }: DayStripProps): ReactNode {
  const [hovered, setHovered] = useState<number | null>(null);
  const most = Math.max(1, ...freeByStep.map((free) => free ?? 0));
  const heightOf = (free: number | null): number =>
    free === null ? HEIGHT : FULL_HEIGHT + (HEIGHT - FULL_HEIGHT) * Math.sqrt(Math.max(0, free) / most);
  const barsAt = (level: Level): string =>
    freeByStep
      .map((free, step) => (levelOf(free) === level ? `M${step} ${HEIGHT}v${-heightOf(free)}h1V${HEIGHT}z` : ""))
      .join("");
  const left = (step: number): string => `${((step + 0.5) / STEPS_PER_DAY) * 100}%`;

  function stepUnder({ clientX, currentTarget }: MouseEvent): number {
    const box = currentTarget.getBoundingClientRect();
    return stepAt(((clientX - box.left) / box.width) * MINUTES_PER_DAY - STEP_MINUTES / 2);
  }
  return (
    <div className="day-strip" role="img" aria-label={`Room over the day, in ${clockLabel}`}>
      <svg
        viewBox={`0 0 ${STEPS_PER_DAY} ${HEIGHT}`}
        preserveAspectRatio="none"
        height={HEIGHT}
        onClick={(event) => onPick(stepUnder(event))}
        onMouseMove={(event) => setHovered(stepUnder(event))}
        onMouseLeave={() => setHovered(null)}
      >
        {LEVELS.map((level) => (
          <path key={level} data-level={level} d={barsAt(level)} />
        ))}
      </svg>
      {chosen !== null && <span className="day-strip-mark" style={{ left: left(chosen) }} />}
      {hovered !== null && (
        <span className="day-strip-tip" style={{ left: left(hovered), translate: `-${left(hovered)}` }}>
          {formatTime(hovered * STEP_MINUTES)} {clockLabel}:{" "}
          {freeByStep[hovered] === null ? "no limit" : freeByStep[hovered] > 0 ? `${freeByStep[hovered]} free` : "full"}
        </span>
      )}
      <div className="day-strip-ticks">
        {TICK_HOURS.map((hour) => (
          <span key={hour}>{formatTime(hour * 60)}</span>
        ))}
      </div>
    </div>
  );
}
