"use client";
import { Alert, Badge, Button } from "@mantine/core";
import { IconAlertTriangle, IconDownload, IconHistory } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useDownload, useFetch } from "#apps/web/client/index.ts";
import type { HistoricListFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, periodPath, usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { DialogButton, Empty, Loaded, Page, Panel, Stat, Stats, TextLink } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { AgreeButton, SubmitAllButton } from "./airline-actions.tsx";
import { OpenNextDialog, SendDialog, WorkOutButton } from "./coordinator-actions.tsx";
import { totalsOf, useHistoricList } from "./historic-list.ts";
import { HistoricsTable } from "./historics-table.tsx";
import { ImportHistoricsDialog } from "./import-dialog.tsx";

const SHL = graphql(`
  query Shl($id: ID!) {
    period(id: $id) {
      shl {
        ...Downloaded
      }
    }
  }
`);

interface ListProps {
  readonly list: HistoricListFragment;
}

export function HistoricsPage(): ReactNode {
  const query = useHistoricList();
  const list = query.data?.period;
  const isDraft = list && list.historicCounts.length > 0 && !list.historicsSentAt;
  return (
    <Page
      title="Historics"
      badges={isDraft && <Badge color="gray">Draft</Badge>}
      description={list && <About list={list} />}
      actions={list && <Actions list={list} />}
    >
      <Loaded query={query}>
        {() => list && (list.historicCounts.length > 0 ? <List list={list} /> : <NoHistorics list={list} />)}
      </Loaded>
    </Page>
  );
}

function About({ list: { previous, next, historicsSentAt } }: ListProps): ReactNode {
  return (
    <>
      What each series earned in{" "}
      {previous ? (
        <TextLink href={periodPath(previous.id, "usage")}>{previous.name}</TextLink>
      ) : (
        "the equivalent season before"
      )}
      .
      {historicsSentAt && (
        <>
          {" "}
          Sent <Instant value={historicsSentAt} />.
        </>
      )}
      {next && (
        <>
          {" "}
          What this season earns is in <TextLink href={periodPath(next.id, "historics")}>{next.name}</TextLink>.
        </>
      )}
    </>
  );
}

function Actions({ list }: ListProps): ReactNode {
  const period = usePeriod();
  const [fetch, download] = [useFetch(), useDownload()];
  const { all, unanswered, unrequested } = totalsOf(list);
  const answers = period.role === "airline" && period.viewerCanSubmit;
  const opensNext = period.viewerCanCoordinate && period.publishedVersion && !list.next;
  return (
    <>
      {all > 0 && (
        <Button
          variant="default"
          leftSection={<IconDownload size={15} />}
          loading={download.pending}
          onClick={() => download.start(async () => (await fetch(SHL, { id: period.id })).period?.shl)}
        >
          SHL
        </Button>
      )}
      {answers && unanswered > 0 && <AgreeButton />}
      {answers && unrequested > 0 && <SubmitAllButton />}
      {period.editable && <DialogButton label="Import" dialog={(close) => <ImportHistoricsDialog onClose={close} />} />}
      {period.editable && list.previous && <WorkOutButton again={all > 0} />}
      {period.editable && all > 0 && (
        <DialogButton
          label={list.historicsSentAt ? "Send again" : "Send to airlines"}
          variant={list.historicsSentAt ? "default" : "filled"}
          dialog={(close) => <SendDialog list={list} onClose={close} />}
        />
      )}
      {opensNext && (
        <DialogButton label="Open the next season" dialog={(close) => <OpenNextDialog onClose={close} />} />
      )}
    </>
  );
}

function List({ list }: ListProps): ReactNode {
  const period = usePeriod();
  const totals = totalsOf(list);
  return (
    <>
      <Stats>
        <Stat
          label="Historic"
          value={formatNumber(totals.kept)}
          hint={`${formatNumber(totals.provisional)} provisional`}
        />
        <Stat label="Lost" value={formatNumber(totals.lost)} hint="They go to the pool" />
        <Stat label="Undecided" value={formatNumber(totals.undecided)} hint="The coordinator sets their dates" />
        <Stat
          label="Disputed"
          value={formatNumber(totals.disputed)}
          hint={`${formatNumber(totals.unanswered)} unanswered`}
        />
        <Stat label="Not requested" value={formatNumber(totals.unrequested)} hint="They lapse unless asked for" />
      </Stats>
      {period.role === "coordinator" && totals.lostButRequested > 0 && (
        <Alert color="yellow" icon={<IconAlertTriangle size={18} />}>
          <TextLink href={period.path("historics?statuses=LOST,MISUSED&requested=yes")}>
            {counted(totals.lostButRequested, "lost series", "lost series")}
          </TextLink>{" "}
          with a request. Dates that were confirmed as historic wait for your review again, under{" "}
          <TextLink href={period.path("requests?only=unreviewed")}>Requests</TextLink>. They keep any slot until you
          take it back.
        </Alert>
      )}
      <HistoricsTable list={list} />
    </>
  );
}

function NoHistorics({ list }: ListProps): ReactNode {
  const coordinates = usePeriod().role === "coordinator";
  return (
    <Panel>
      <Empty icon={IconHistory} title="No historics in this period">
        {coordinates
          ? "Import an SHL, a SIR or a table. Or name the equivalent season before this one in Settings, and work them out from its use."
          : list.historicsSentAt
            ? "The coordinator’s list has none for you."
            : "They appear here when the coordinator sends its list."}
      </Empty>
    </Panel>
  );
}
