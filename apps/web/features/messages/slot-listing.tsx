import { Button, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAction, useDownload, useFetch, useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog, DialogButton, Panel } from "#apps/web/ui/index.ts";

const STATE = graphql(`
  query ListingState($id: ID!) {
    period(id: $id) {
      listingPublishedAt
    }
  }
`);

const LISTING = graphql(`
  query SlotListing($id: ID!) {
    period(id: $id) {
      slotListing {
        ...Downloaded
      }
    }
  }
`);

const SET = graphql(`
  mutation SetSlotListing($periodId: ID!, $published: Boolean!) {
    setSlotListing(periodId: $periodId, published: $published) {
      ... on Period {
        listingPublishedAt
      }
      ...Refused
    }
  }
`);

function PublishDialog({ published, onClose }: { published: boolean; onClose(): void }): ReactNode {
  const { id: periodId } = usePeriod();
  const set = useAction(SET, { success: published ? "The listing is published." : "The listing is withdrawn." });
  const verb = published ? "Publish" : "Withdraw";
  return (
    <ConfirmDialog
      title={`${verb} the listing of all slots?`}
      confirm={verb}
      action={set}
      onConfirm={async () => (await set.run({ periodId, published })) && onClose()}
      onClose={onClose}
    >
      <Text>
        {published
          ? "Every airline, and the period’s airports, can then read each slot in force: its flight, dates, time, route, aircraft and terminal. Requests, offers and the waitlist stay private."
          : "Airlines then see only their own slots again. What they have downloaded stays with them."}
      </Text>
    </ConfirmDialog>
  );
}

/** For the coordinator once slots are allocated, and for the others while it is published. */
export function SlotListing(): ReactNode {
  const period = usePeriod();
  const [fetch, download] = [useFetch(), useDownload()];
  const since = useLiveQuery(STATE, { id: period.id }, ["PERIOD"]).data?.period?.listingPublishedAt;
  if (!period.publishedVersion || !(since || period.role === "coordinator")) return null;
  return (
    <Panel
      flush
      title="Listing of all slots"
      description={
        since ? (
          <>
            Every airline’s slots in force, open to all who take part since <Instant value={since} />.
          </>
        ) : (
          "Not published: each airline sees only its own slots. EU rules have you show them all on request."
        )
      }
      actions={
        <>
          <Button
            variant="default"
            leftSection={<IconDownload size={15} />}
            loading={download.pending}
            onClick={() => download.start(async () => (await fetch(LISTING, { id: period.id })).period?.slotListing)}
          >
            Listing
          </Button>
          {period.viewerCanCoordinate && (
            <DialogButton
              label={since ? "Withdraw the listing" : "Publish the listing"}
              dialog={(close) => <PublishDialog published={!since} onClose={close} />}
            />
          )}
        </>
      }
    />
  );
}
