import { graphql } from "#apps/web/generated/index.ts";

export const AMEND = graphql(`
  mutation AmendRequests($amendments: [AmendmentInput!]!, $idempotencyKey: String) {
    amendRequests(amendments: $amendments, idempotencyKey: $idempotencyKey) {
      ...RequestsOutcome
      ...Refused
    }
  }
`);

export const PREVIEW_AMENDMENTS = graphql(`
  mutation PreviewAmendments($amendments: [AmendmentInput!]!) {
    amendRequests(amendments: $amendments, dryRun: true) {
      ...RequestsPreview
      ...Refused
    }
  }
`);
