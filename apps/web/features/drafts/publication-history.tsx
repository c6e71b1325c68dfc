import type { ReactNode } from "react";
import type { PublicationFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant } from "#apps/web/shell/index.ts";
import { NONE } from "#apps/web/ui/format.ts";
import { Panel, useUrlState } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";

graphql(`
  fragment Publication on Publishable {
    ... on Node {
      id
    }
    number
    revision
    note
    authorName
    publishedAt
  }
`);

const COLUMNS: Column<PublicationFragment>[] = [
  { header: "No.", width: 60, cell: ({ number }) => <strong>{number}</strong> },
  { header: "Published", width: 200, cell: ({ publishedAt }) => <Instant value={publishedAt} /> },
  { header: "By", width: 200, hideOnPhone: true, cell: ({ authorName }) => authorName },
  { header: "Note", grow: true, cell: ({ note }) => note ?? NONE },
];

export function PublicationHistory({
  history,
  shownId,
}: {
  history: readonly PublicationFragment[];
  shownId?: string;
}): ReactNode {
  const url = useUrlState();
  if (history.length === 0) return null;
  function open({ id }: PublicationFragment): void {
    url.set({ published: id === history[0].id ? null : id });
    window.scrollTo({ top: 0, behavior: "smooth" });
  }
  return (
    <Panel flush title="Published so far">
      <SimpleTable
        label="Publications"
        rows={history}
        columns={COLUMNS}
        activeKey={shownId}
        onOpen={open}
        maxHeight={280}
      />
    </Panel>
  );
}
