import { Group, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { FileDrop } from "#apps/web/features/imports/file-drop.tsx";
import { ImportProgress, useImportJob } from "#apps/web/features/imports/import-job.tsx";
import { ReadOptionsFields } from "#apps/web/features/imports/read-options.tsx";
import { TemplateButton } from "#apps/web/features/imports/template-button.tsx";
import type { AllocationRules, FileInput, ProblemFragment, ReadOptionsInput } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ConfirmDialog, Warnings } from "#apps/web/ui/index.ts";
import { ClockField } from "./period-fields.tsx";
import { RulesField } from "./rules.tsx";

const PREVIEW = graphql(`
  mutation PeriodPreviewCase($input: ImportCaseInput!) {
    previewCase(input: $input) {
      ...Refused
      ... on CasePreview {
        warnings {
          ...Problem
        }
      }
    }
  }
`);

interface PreviewWarnings {
  readonly files: FileInput[];
  readonly options: ReadOptionsInput;
  readonly warnings: readonly ProblemFragment[];
}

const IMPORT = graphql(`
  mutation PeriodImportCase($input: ImportCaseInput!, $idempotencyKey: String) {
    startCaseImport(input: $input, idempotencyKey: $idempotencyKey) {
      ...Refused
      ...ImportJob
    }
  }
`);

interface ImportCaseProps {
  onCreated(period: { id: string }): void;
  onClose(): void;
}

export function ImportCaseDialog({ onCreated, onClose }: ImportCaseProps): ReactNode {
  const form = useForm({ initialValues: { name: "", utcOffset: "+00:00" } });
  const [files, setFiles] = useState<FileInput[]>([]);
  const [options, setOptions] = useState<ReadOptionsInput>({});
  const [rules, setRules] = useState<AllocationRules>("GUIDELINES");
  const load = useImportJob(IMPORT, { form, success: () => "The case is imported." });
  const preview = useAction(PREVIEW, { form, readOnly: true });
  const [previewed, setPreviewed] = useState<PreviewWarnings>();
  const warnings = previewed?.files === files && previewed.options === options ? previewed.warnings : undefined;
  const action = {
    pending: preview.pending || load.pending,
    refusal: preview.refusal ?? load.refusal,
  };

  async function submit(): Promise<void> {
    const input = { ...form.values, files, options, rules };
    if (!warnings) {
      const found = await preview.run({ input });
      if (!found) return;
      if (found.warnings.length > 0) return setPreviewed({ files, options, warnings: found.warnings });
    }
    const summary = await load.run({ input });
    if (summary) onCreated(summary.period);
  }
  return (
    <ConfirmDialog
      title="Import a case"
      confirm={warnings ? "Import anyway" : "Import"}
      size="lg"
      action={action}
      disabled={files.length === 0}
      onConfirm={submit}
      onClose={onClose}
    >
      <Text c="dimmed">
        A case becomes a new period, with its capacity and scenarios published. If any row is wrong, nothing is
        imported.
      </Text>
      <FileDrop
        multiple
        label="Drop the case’s files here"
        hint="requests and capacities, and optionally links, quotas and scenarios, as CSV, TSV or xlsx"
        files={files}
        onFiles={setFiles}
      />
      <Group gap={0}>
        <Text c="dimmed">Templates:</Text>
        <TemplateButton kind="REQUESTS" label="Requests" />
        <TemplateButton kind="CAPACITIES" label="Capacities" />
        <TemplateButton kind="LINKS" label="Links" />
        <TemplateButton kind="QUOTAS" label="Quotas" />
        <TemplateButton kind="SCENARIOS" label="Scenarios" />
      </Group>
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <TextInput label="Name of the period" required {...form.getInputProps("name")} />
        <ClockField label="Clock of the files" {...form.getInputProps("utcOffset")} />
      </SimpleGrid>
      <RulesField value={rules} onChange={setRules} />
      <ReadOptionsFields of="table" problems={action.refusal?.problems} value={options} onChange={setOptions} />
      <Warnings warnings={warnings} />
      <ImportProgress job={load.job} />
    </ConfirmDialog>
  );
}
