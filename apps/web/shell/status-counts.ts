import type { RequestStatus } from "#apps/web/generated/graphql.ts";

export type StatusCounts = readonly { readonly status: RequestStatus; readonly count: number }[];

export function countWith(counts: StatusCounts, ...statuses: RequestStatus[]): number {
  return counts.reduce((sum, { status, count }) => sum + (statuses.includes(status) ? count : 0), 0);
}
