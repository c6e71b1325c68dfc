/** `1 request`, `1,200 requests`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}

export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** `CZ3101 departure at CAN on Mondays`. */
export function describeSeries(
  series: Record<"airline" | "flight" | "kind" | "airport", string> & { weekday: number },
): string {
  return `${series.airline}${series.flight} ${series.kind} at ${series.airport} on ${WEEKDAYS[series.weekday - 1]}s`;
}
