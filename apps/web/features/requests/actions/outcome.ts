import type { RequestsOutcomeFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { counted } from "#libs/domain/index.ts";
import type { NamedRequest } from "../request-name.tsx";

graphql(`
  fragment RequestsOutcome on RequestsChanged {
    count
    warnings {
      ...Problem
    }
  }

  fragment RequestsPreview on RequestsChanged {
    ...RequestsOutcome
    preview {
      ...ChangeInPreview
    }
  }
`);

export interface ActionDialogProps<Request = NamedRequest> {
  readonly requests: readonly Request[];
  onDone(): void;
  onClose(): void;
}

/** What to announce: `2 requests withdrawn.`, and any warning. */
export function announce(done: string): (outcome: RequestsOutcomeFragment) => string {
  return ({ count, warnings }) =>
    [`${counted(count, "request")} ${done}.`, ...warnings.slice(0, 2).map(({ message }) => message)].join(" ");
}
