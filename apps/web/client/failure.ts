import { CombinedGraphQLErrors, ServerError } from "@apollo/client";

export const NO_ANSWER = "The server did not answer. Check your connection and try again.";

function messageIn(body: string): string | undefined {
  try {
    return JSON.parse(body).errors[0].message;
  } catch {
    // A proxy's own error page.
    return undefined;
  }
}

/** What to tell the user of a thrown error. */
export function describeFailure(error: unknown): string {
  if (CombinedGraphQLErrors.is(error)) return error.errors[0].message;
  if (!ServerError.is(error)) return NO_ANSWER;
  return messageIn(error.bodyText) ?? `The server could not answer (HTTP ${error.statusCode}). Try again shortly.`;
}
