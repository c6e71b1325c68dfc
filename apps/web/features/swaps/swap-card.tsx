import { Alert, Badge, Stack } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { SwapCardFragment, SwapStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { DialogButton, Facts, Lines, Panel } from "#apps/web/ui/index.ts";
import { AgreeDialog } from "./agree-dialog.tsx";
import { CheckDialog } from "./check-dialog.tsx";
import { EndButton } from "./end-button.tsx";
import { SwapSlots } from "./swap-slots.tsx";

graphql(`
  fragment SwapCard on Swap {
    id
    revision
    kind
    status
    proposer
    partner
    note
    reason
    obstacles
    updatedAt
    viewerCanAgree
    viewerCanConfirm
    viewerCanEnd
    slots {
      airport
      kind
      firstDate
      lastDate
      days
      everyWeeks
      flight
      time
      partnerFlight
      partnerTime
      partnerAircraftType
    }
  }
`);

const COLORS: Readonly<Record<SwapStatus, string>> = {
  PROPOSED: "yellow",
  AGREED: "blue",
  CONFIRMED: "green",
  DECLINED: "gray",
  WITHDRAWN: "gray",
  REFUSED: "red",
};

export function SwapCard({ swap }: { swap: SwapCardFragment }): ReactNode {
  const { kind, status, proposer, partner, obstacles } = swap;
  const waitsFor = status === "PROPOSED" ? partner : status === "AGREED" && "the coordinator";
  return (
    <Panel
      title={kind === "SWAP" ? `Swap between ${proposer} and ${partner}` : `Transfer from ${proposer} to ${partner}`}
      description={
        <>
          <Badge color={COLORS[status]}>{inWords(status)}</Badge> <Instant value={swap.updatedAt} />
          {waitsFor && `. It waits for ${waitsFor}.`}
        </>
      }
      actions={
        <>
          {swap.viewerCanEnd && <EndButton swap={swap} />}
          {swap.viewerCanAgree && (
            <DialogButton
              label="Agree"
              variant="filled"
              disabled={obstacles.length > 0}
              dialog={(close) => <AgreeDialog swap={swap} onClose={close} />}
            />
          )}
          {swap.viewerCanConfirm && (
            <DialogButton
              label="Check and confirm"
              variant="filled"
              dialog={(close) => <CheckDialog swap={swap} onClose={close} />}
            />
          )}
        </>
      }
    >
      <Stack gap="sm">
        <SwapSlots swap={swap} />
        {(swap.note ?? swap.reason) && <Facts facts={{ [`Note from ${proposer}`]: swap.note, Reason: swap.reason }} />}
        {obstacles.length > 0 && (
          <Alert color="yellow" icon={<IconAlertTriangle size={18} />} title="It cannot go ahead as things stand">
            <Lines lines={obstacles} plain />
          </Alert>
        )}
      </Stack>
    </Panel>
  );
}
