import { Alert, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { ImportScheduleInput, ProblemFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { Panel, RefusalAlert, Stat, Stats } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { ChangesTable } from "./changes-table.tsx";
import { ColumnMapping } from "./column-mapping.tsx";
import { FileDrop } from "./file-drop.tsx";
import { FileProblems } from "./file-problems.tsx";
import { ImportProgress, useImportJob } from "./import-job.tsx";
import { QuickFixes } from "./quick-fixes.tsx";
import { ReadOptionsFields } from "./read-options.tsx";
import { TemplateButton } from "./template-button.tsx";
import { useColumns } from "./use-columns.ts";
import { type ChangesView, type Preview, usePreview } from "./use-preview.ts";

const IMPORT = graphql(`
  mutation ImportSchedule($input: ImportScheduleInput!, $fingerprint: String, $idempotencyKey: String) {
    startScheduleImport(input: $input, fingerprint: $fingerprint, idempotencyKey: $idempotencyKey) {
      ...ImportJob
      ...Refused
    }
  }
`);

const NO_PROBLEMS: readonly ProblemFragment[] = [];

export function FileImport(): ReactNode {
  const period = usePeriod();
  const [input, setInput] = useState<ImportScheduleInput>({ periodId: period.id, files: [] });
  const { preview, pending, refusal, read } = usePreview();
  const columns = useColumns();
  const { files } = input;
  const errors = refusal?.problems ?? preview?.result.errors ?? NO_PROBLEMS;
  const inFile = refusal?.problems.some(({ file, row }) => file ?? row);

  function change(changes: Partial<ImportScheduleInput>): void {
    const next = { ...input, ...changes };
    setInput(next);
    if (next.files.length === 0) return;
    const previewed = read(next);
    if (changes.files ?? changes.options) void columns.read(next, previewed);
  }
  return (
    <Stack gap="md">
      <Panel>
        <Stack gap="sm">
          <FileDrop
            label="Drop your schedule here, or click to choose it"
            hint="An SSIM chapter 7 file, a sheet with one row per flight (xlsx, CSV), or tables of requests and links"
            multiple
            files={files}
            loading={pending}
            onFiles={(dropped) =>
              change({ files: dropped, withdrawMissing: undefined, options: { ...input.options, columns: undefined } })
            }
          />
          {files.length === 0 ? (
            <Group gap={4}>
              <Text c="dimmed">Start from a template:</Text>
              <TemplateButton kind="FLIGHTS" label="Flight sheet" />
              <TemplateButton kind="REQUESTS" label="Requests table" />
              <TemplateButton kind="LINKS" label="Links table" />
            </Group>
          ) : (
            <>
              <ReadOptionsFields
                of="schedule"
                problems={errors}
                value={input.options ?? {}}
                onChange={(options) => change({ options })}
              />
              <Checkbox
                label="This is the whole schedule: withdraw the requests of its airlines that it leaves out"
                checked={input.withdrawMissing ?? preview?.result.withdrawsMissing ?? false}
                onChange={({ currentTarget }) => change({ withdrawMissing: currentTarget.checked })}
              />
            </>
          )}
        </Stack>
      </Panel>
      {columns.table && (
        <ColumnMapping
          table={columns.table}
          choices={input.options?.columns ?? undefined}
          onChange={(choices) => change({ options: { ...input.options, columns: choices } })}
        />
      )}
      <QuickFixes problems={errors} onFix={(fix) => change({ options: { ...input.options, ...fix } })} />
      {refusal && inFile ? (
        <FileProblems files={files} errors={refusal.problems} warnings={NO_PROBLEMS} />
      ) : (
        <RefusalAlert refusal={refusal} />
      )}
      {preview && <Confirmation preview={preview} onRead={(view) => read(preview.input, view)} />}
    </Stack>
  );
}

function Confirmation({
  preview,
  onRead,
}: {
  preview: Preview;
  onRead(view?: ChangesView): Promise<unknown>;
}): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const apply = useImportJob(IMPORT, {
    success: ({ added, changed, withdrawn }) =>
      `Imported: ${formatNumber(added)} added, ${formatNumber(changed)} changed, ${formatNumber(withdrawn)} withdrawn.`,
  });
  const { input, result } = preview;
  const { format, fingerprint, errors, warnings, changes } = result;

  async function confirm(): Promise<void> {
    if (await apply.run({ input, fingerprint })) router.push(period.path("requests"));
    // Usually the period has changed since the preview, so the user is shown what would happen now.
    else await onRead();
  }
  const fileProblems = <FileProblems files={input.files} errors={errors} warnings={warnings} />;
  if (errors.length > 0) return fileProblems;
  return (
    <>
      <Stats>
        <Stat label="To add" value={formatNumber(result.added)} />
        <Stat label="To change" value={formatNumber(result.changed)} />
        <Stat label="To withdraw" value={formatNumber(result.withdrawn)} />
        <Stat label="Unchanged" value={formatNumber(result.unchanged)} />
      </Stats>
      {fileProblems}
      {result.withdrawn > 0 && (
        <Alert color="yellow" icon={<IconAlertTriangle size={18} />}>
          This withdraws {counted(result.withdrawn, "request")} that the file leaves out. Their slots are handed back.
        </Alert>
      )}
      <RefusalAlert refusal={apply.refusal} />
      <Group gap="sm">
        <Button loading={apply.pending} disabled={changes.totalCount === 0} onClick={() => void confirm()}>
          Confirm and submit
        </Button>
        <Text c="dimmed">Read as: {format}. Nothing is saved until you confirm.</Text>
      </Group>
      <ImportProgress job={apply.job} />
      <ChangesTable preview={preview} onView={(view) => void onRead(view)} />
    </>
  );
}
