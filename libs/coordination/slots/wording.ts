import type { Request } from "#libs/db/index.ts";
import { counted } from "#libs/domain/index.ts";

/** `CZ3101 departure at CAN`. */
export function describeRequest(request: Pick<Request, "airline" | "flight" | "kind" | "airport">): string {
  return `${request.airline}${request.flight} ${request.kind} at ${request.airport}`;
}

export function isOneFlight(requests: readonly Request[]): boolean {
  return requests.every(({ flight }) => flight === requests[0].flight);
}

/** One airline's requests, in a few words. */
export function subjectOf(requests: readonly Request[]): string {
  const [first] = requests;
  if (requests.length === 1) return `the ${describeRequest(first)}`;
  const owner = isOneFlight(requests) ? first.airline + first.flight : first.airline;
  return `${counted(requests.length, "request")} of ${owner}`;
}
