import { useRef, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import type { ImportScheduleInput, ScheduleTableFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";

graphql(`
  fragment ScheduleTable on ScheduleTable {
    file
    isRemembered
    rows
    columns {
      position
      heading
      field
      reason
    }
    fields {
      value: name
      label
    }
  }
`);

const COLUMNS = graphql(`
  mutation PreviewColumns($input: ImportScheduleInput!) {
    previewColumns(input: $input) {
      ... on ColumnPreview {
        table {
          ...ScheduleTable
        }
      }
      ...Refused
    }
  }
`);

interface ColumnsState {
  /** Null for files that have no columns. It stays while the same files are read again. */
  readonly table: ScheduleTableFragment | null;
  /** Waits for the preview of the same input, which spares an SSIM schedule a second upload. */
  read(input: ImportScheduleInput, preview: Promise<{ format: string } | null>): Promise<void>;
}

export function useColumns(): ColumnsState {
  const action = useAction(COLUMNS, { readOnly: true });
  const [table, setTable] = useState<ScheduleTableFragment | null>(null);
  const latest = useRef<ImportScheduleInput>(undefined);
  async function read(input: ImportScheduleInput, preview: Promise<{ format: string } | null>): Promise<void> {
    if (input.files !== latest.current?.files) setTable(null);
    latest.current = input;
    if ((await preview)?.format === "SSIM schedule" || latest.current !== input) return;
    const result = await action.run({ input });
    if (latest.current === input) setTable(result?.table ?? null);
  }
  return { table, read };
}
