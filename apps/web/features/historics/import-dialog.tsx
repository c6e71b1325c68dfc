import { Text } from "@mantine/core";
import { type ReactNode, useRef, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { ColumnMapping } from "#apps/web/features/imports/column-mapping.tsx";
import { FileDrop } from "#apps/web/features/imports/file-drop.tsx";
import { ReadOptionsFields } from "#apps/web/features/imports/read-options.tsx";
import { useColumns } from "#apps/web/features/imports/use-columns.ts";
import type { FileInput, ListChangeFragment, ReadOptionsInput } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { ConfirmDialog, Warnings } from "#apps/web/ui/index.ts";

const IMPORT = graphql(`
  mutation ImportHistorics($periodId: ID!, $file: FileInput!, $options: ReadOptionsInput, $dryRun: Boolean) {
    importHistorics(periodId: $periodId, file: $file, options: $options, dryRun: $dryRun) {
      ...ListChange
      ...Refused
    }
  }

  fragment ListChange on HistoricsChanged {
    added
    changed
    removed
    warnings {
      ...Problem
    }
  }
`);

export function describeListChange({ added, changed, removed }: ListChangeFragment): string {
  return `Series: ${formatNumber(added)} new, ${formatNumber(changed)} changed, ${formatNumber(removed)} removed.`;
}

export function ImportHistoricsDialog({ onClose }: { onClose(): void }): ReactNode {
  const { id: periodId } = usePeriod();
  const [input, setInput] = useState<{ files?: FileInput[]; options: ReadOptionsInput }>({ options: {} });
  const columns = useColumns();
  const [preview, setPreview] = useState<ListChangeFragment | null>(null);
  const check = useAction(IMPORT, { readOnly: true });
  const save = useAction(IMPORT, { success: describeListChange });
  const latest = useRef(input);
  const { files, options } = input;
  const file = files?.[0];

  async function change(changes: Partial<typeof input>): Promise<void> {
    const next = (latest.current = { ...input, ...changes });
    setInput(next);
    setPreview(null);
    if (!next.files) return;
    const checking = check.run({ periodId, file: next.files[0], options: next.options, dryRun: true });
    // With a mapping, even an empty one, none that is remembered for schedules is shown.
    const mapped = { ...next.options, columns: next.options.columns ?? [] };
    void columns.read(
      { periodId, files: next.files, options: mapped },
      checking.then(() => null),
    );
    const result = await checking;
    if (latest.current === next) setPreview(result);
  }
  return (
    <ConfirmDialog
      title="Import historics"
      confirm="Import"
      size="xl"
      disabled={!preview}
      action={{ pending: save.pending, refusal: save.refusal ?? check.refusal }}
      onConfirm={async () => file && (await save.run({ periodId, file, options })) && onClose()}
      onClose={onClose}
    >
      <Text>
        A list for this season is taken at its word. One for the equivalent season before is carried over as if it had
        all been flown.
      </Text>
      <FileDrop
        label="Drop the list here, or click to choose it"
        hint="An SHL, a SIR or a SAL, or a schedule as a table or an SSIM file"
        files={files}
        loading={check.pending}
        onFiles={(dropped) => void change({ files: dropped, options: { ...options, columns: undefined } })}
      />
      {file && (
        <ReadOptionsFields
          of="table"
          problems={check.refusal?.problems}
          value={options}
          onChange={(next) => void change({ options: next })}
        />
      )}
      {columns.table && (
        <ColumnMapping
          table={columns.table}
          choices={options.columns ?? undefined}
          remembers={false}
          onChange={(next) => void change({ options: { ...options, columns: next } })}
        />
      )}
      {preview && <Text fw={500}>{describeListChange(preview)} Nothing is saved until you import.</Text>}
      <Warnings warnings={preview?.warnings} />
    </ConfirmDialog>
  );
}
