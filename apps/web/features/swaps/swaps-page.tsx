"use client";
import { Button, Group } from "@mantine/core";
import { IconTransfer } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { DialogButton, Empty, Loaded, Page, Panel } from "#apps/web/ui/index.ts";
import { ProposeDialog } from "./propose-dialog.tsx";
import { SwapCard } from "./swap-card.tsx";

const PAGE_SIZE = 20;

const SWAPS = graphql(`
  query Swaps($id: ID!, $first: Int, $skip: Int) {
    period(id: $id) {
      swaps(first: $first, skip: $skip) {
        totalCount
        nodes {
          ...SwapCard
        }
      }
    }
  }
`);

export function SwapsPage(): ReactNode {
  const period = usePeriod();
  const [skip, setSkip] = useState(0);
  const query = useLiveQuery(SWAPS, { id: period.id, first: PAGE_SIZE, skip }, [
    "SWAPS",
    "REQUESTS",
    "PUBLICATION",
    "PERIOD",
  ]);
  const { totalCount = 0, nodes = [] } = query.data?.period?.swaps ?? {};
  const proposes = period.role === "airline" && period.viewerCanSubmit && period.publishedVersion;
  return (
    <Page
      narrow
      title="Swaps"
      description="One airline proposes, the other agrees, and the coordinator confirms. No slot changes until then."
      actions={
        proposes && (
          <DialogButton
            label="Propose a swap or transfer"
            variant="filled"
            dialog={(close) => <ProposeDialog onClose={close} />}
          />
        )
      }
    >
      <Loaded query={query}>
        {() =>
          nodes.length > 0 ? (
            nodes.map((swap) => <SwapCard key={swap.id} swap={swap} />)
          ) : (
            <Panel>
              <Empty icon={IconTransfer} title="No swaps or transfers">
                {period.publishedVersion
                  ? "Proposals appear here as airlines make them."
                  : "Slots can change hands once they are allocated."}
              </Empty>
            </Panel>
          )
        }
      </Loaded>
      {totalCount > PAGE_SIZE && (
        <Group gap="xs">
          <Button variant="default" disabled={skip === 0} onClick={() => setSkip(skip - PAGE_SIZE)}>
            Previous
          </Button>
          <Button variant="default" disabled={skip + PAGE_SIZE >= totalCount} onClick={() => setSkip(skip + PAGE_SIZE)}>
            Next
          </Button>
        </Group>
      )}
    </Page>
  );
}
