import { Anchor, Button, Divider, Group, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import type { RequestLinksFragment, UnlinkRequestsMutationVariables } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { ConfirmDialog, DialogButton, useUrlState } from "#apps/web/ui/index.ts";
import { GroundTime } from "../ground-time.tsx";
import { requestName, RequestTime } from "../request-name.tsx";
import { LinkDialog } from "./link-dialog.tsx";

graphql(`
  fragment RequestLinks on SlotRequest {
    ...RequestName
    viewerCanAmend
    links {
      kind
      minMinutes
      maxMinutes
      groundTime {
        ...GroundTimes
      }
      from {
        ...RequestName
        heldTime
      }
      to {
        ...RequestName
        heldTime
      }
    }
  }
`);

const UNLINK = graphql(`
  mutation UnlinkRequests($fromId: ID!, $toId: ID!, $idempotencyKey: String) {
    unlinkRequests(fromId: $fromId, toId: $toId, idempotencyKey: $idempotencyKey) {
      ...RequestsOutcome
      ...Refused
    }
  }
`);

type Ends = UnlinkRequestsMutationVariables;

function describeLink({ kind, minMinutes, maxMinutes }: RequestLinksFragment["links"][number]): string {
  const range = minMinutes === maxMinutes ? `${minMinutes}` : `${minMinutes} to ${maxMinutes}`;
  const minutes = maxMinutes === null ? `at least ${minMinutes}` : range;
  return `${inWords(kind)}, ${minutes} min ${kind === "FLIGHT" ? "gate to gate" : "on the ground"}`;
}

export function LinkedRequests({ request }: { request: RequestLinksFragment }): ReactNode {
  const url = useUrlState();
  const [unlinking, setUnlinking] = useState<Ends | null>(null);
  if (request.links.length === 0 && !request.viewerCanAmend) return null;
  return (
    <Stack gap={6}>
      <Divider mb={6} />
      <Group justify="space-between">
        <Title order={3}>Linked requests</Title>
        {request.viewerCanAmend && (
          <DialogButton
            label="Add a link"
            variant="subtle"
            size="xs"
            dialog={(close) => <LinkDialog request={request} onClose={close} />}
          />
        )}
      </Group>
      {request.links.length === 0 && <Text c="dimmed">None: it is allocated on its own.</Text>}
      {request.links.map((link, index) => {
        const { from, to } = link;
        const other = from?.id === request.id ? to : from;
        return (
          <Group key={index} justify="space-between" wrap="nowrap">
            <div>
              {other ? (
                <>
                  <Anchor component="button" inherit onClick={() => url.set({ request: other.id })}>
                    {requestName(other)}
                  </Anchor>
                  , <RequestTime request={other} value={other.heldTime ?? other.time} />
                </>
              ) : (
                "A request at another airport"
              )}
              <Text size="xs" c="dimmed">
                {describeLink(link)}
              </Text>
              <Text size="xs">
                <GroundTime times={link.groundTime} />
              </Text>
            </div>
            {request.viewerCanAmend && from && to && (
              <Button
                variant="subtle"
                color="gray"
                size="xs"
                onClick={() => setUnlinking({ fromId: from.id, toId: to.id })}
              >
                Unlink
              </Button>
            )}
          </Group>
        );
      })}
      {unlinking && <UnlinkDialog ends={unlinking} onClose={() => setUnlinking(null)} />}
    </Stack>
  );
}

function UnlinkDialog({ ends, onClose }: { ends: Ends; onClose(): void }): ReactNode {
  const unlink = useAction(UNLINK, { success: "The link is gone." });
  return (
    <ConfirmDialog
      title="Take this link away?"
      confirm="Unlink"
      action={unlink}
      onClose={onClose}
      onConfirm={async () => (await unlink.run(ends)) && onClose()}
    >
      <Text>A solve may then move or reject each of the two requests without regard to the other.</Text>
    </ConfirmDialog>
  );
}
