import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { type NamedRequest, refTo, requestsName } from "#apps/web/features/requests/request-name.tsx";
import { graphql } from "#apps/web/generated/index.ts";

const GRANT = graphql(`
  mutation GrantRequests($requests: [RequestRef!]!, $idempotencyKey: String) {
    grantRequests(requests: $requests, idempotencyKey: $idempotencyKey) {
      ... on Version {
        number
      }
      ...Refused
    }
  }
`);

interface GrantButtonProps {
  readonly requests: readonly NamedRequest[];
  readonly inRow?: boolean;
  /** Others were chosen too, and have no room. */
  readonly partial?: boolean;
  onDone?(): void;
}

export function GrantButton({ requests, inRow, partial, onDone }: GrantButtonProps): ReactNode {
  const name = requestsName(requests);
  const grant = useAction(GRANT, {
    success: ({ number }) => `Granted ${name}, and published as version ${number}.`,
    toastRefusal: true,
  });
  return (
    <Button
      {...(inRow && { size: "xs", px: 8, variant: "light", tabIndex: -1, "aria-label": `Grant ${name}` })}
      loading={grant.pending}
      onClick={({ detail }) =>
        detail < 2 && void grant.run({ requests: requests.map(refTo) }).then((version) => version && onDone?.())
      }
    >
      {inRow ? "Grant" : partial ? `Grant the ${requests.length} with room` : "Grant and publish"}
    </Button>
  );
}
