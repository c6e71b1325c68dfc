import { CombinedGraphQLErrors, ServerError } from "@apollo/client";

/** What to tell the user of a thrown error. */
export function describeFailure(error: unknown): string {
  if (CombinedGraphQLErrors.is(error)) return error.errors[0].message;
  if (ServerError.is(error)) {
    if (error.statusCode === 413) return "This is larger than the server takes. Send it in smaller parts.";
    return `The server could not answer (HTTP ${error.statusCode}). Try again shortly.`;
  }
  return "The server did not answer. Check your connection and try again.";
}
