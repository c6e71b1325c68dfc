import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useDownload, useFetch, zipDownloads } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Panel } from "#apps/web/ui/index.ts";

const CASE_FILES = graphql(`
  query PeriodCaseFiles($id: ID!) {
    period(id: $id) {
      caseFiles {
        ...Downloaded
      }
    }
  }
`);

export function CaseExport(): ReactNode {
  const { id, name } = usePeriod();
  const fetch = useFetch();
  const download = useDownload();
  const save = (): void =>
    download.start(async () => zipDownloads(name, (await fetch(CASE_FILES, { id })).period?.caseFiles ?? []));
  return (
    <Panel
      flush
      title="Export as a case"
      description="The present requests, with the published capacity and scenarios, as a zipped folder of CSV files."
      actions={
        <Button variant="default" leftSection={<IconDownload size={15} />} loading={download.pending} onClick={save}>
          Export the case
        </Button>
      }
    />
  );
}
