import type { Topics } from "#apps/web/client/index.ts";
import type { DayLine } from "#apps/web/features/capacity/day-chart.tsx";
import type { DemandLoadQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { parseTime } from "#libs/domain/index.ts";

export const LOAD_TOPICS: Topics = ["REQUESTS", "CAPACITY", "SCENARIOS", "PUBLICATION"];

export const LOAD = graphql(`
  query DemandLoad($id: ID!, $airport: String!, $date: Date!, $version: Int, $scenario: String) {
    period(id: $id) {
      load(airport: $airport, date: $date, version: $version, scenario: $scenario) {
        kind
        windowMinutes
        points {
          start
          requested
          allocated
          limit
          scenarioLimit
        }
      }
    }
  }
`);

type RunwayPoint = NonNullable<DemandLoadQuery["period"]>["load"][number]["points"][number];
/** Only the runway has weather. */
export type Point = Omit<RunwayPoint, "scenarioLimit"> & Partial<RunwayPoint>;

export const startOf = (point: Point): number => parseTime(point.start) ?? 0;

export function leastBy(points: readonly Point[], cost: (point: Point) => number): Point | undefined {
  return points.reduce<Point | undefined>(
    (best, point) => (best && cost(best) <= cost(point) ? best : point),
    undefined,
  );
}

export function linesOf(
  { points, windowMinutes }: { readonly points: readonly Point[]; readonly windowMinutes: number },
  version: number | undefined,
  scenario?: string,
): DayLine[] {
  const line = (name: string, look: DayLine["look"], value: (point: Point) => number | null): DayLine => ({
    name,
    look,
    points: points.flatMap((point, index): DayLine["points"] => {
      const [start, next] = [startOf(point), points.at(index + 1)];
      // The line breaks over hours in which no window applies.
      const breaks = next && startOf(next) > start + windowMinutes;
      return [
        [start, value(point)],
        ...(breaks
          ? ([
              [start + windowMinutes - 1, value(point)],
              [start + windowMinutes, null],
            ] as const)
          : []),
      ];
    }),
  });
  return [
    line("Requested", "requested", (point) => point.requested),
    ...(version ? [line(`Allocated in version ${version}`, "allocated", (point) => point.allocated)] : []),
    line("Declared limit", "limit", (point) => point.limit),
    ...(scenario ? [line(`Limit in ${scenario}`, "scenario", (point) => point.scenarioLimit ?? null)] : []),
  ];
}
