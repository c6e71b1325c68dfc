/** `1 request`, `1,200 requests`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Ends a message that shows only the first of `count` problems. */
export function andMore(count: number): string {
  return count > 1 ? ` (and ${count - 1} more)` : "";
}
