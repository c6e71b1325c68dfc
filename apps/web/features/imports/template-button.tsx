import { Button, Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useDownload, useFetch } from "#apps/web/client/index.ts";
import type { TableFormat, TemplateKind } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";

const TEMPLATE = graphql(`
  query TableTemplate($kind: TemplateKind!, $format: TableFormat!) {
    template(kind: $kind, format: $format) {
      ...Downloaded
    }
  }
`);

export function TemplateButton({ kind, label = "Template" }: { kind: TemplateKind; label?: string }): ReactNode {
  const fetch = useFetch();
  const download = useDownload();
  const save = (format: TableFormat): void =>
    download.start(async () => (await fetch(TEMPLATE, { kind, format })).template);
  return (
    <Menu>
      <Menu.Target>
        <Button variant="subtle" leftSection={<IconDownload size={15} />} loading={download.pending}>
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => save("XLSX")}>Excel (xlsx)</Menu.Item>
        <Menu.Item onClick={() => save("CSV")}>CSV</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
