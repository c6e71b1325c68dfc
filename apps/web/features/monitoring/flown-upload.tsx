import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useRef, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { ColumnMapping } from "#apps/web/features/imports/column-mapping.tsx";
import { FileDrop } from "#apps/web/features/imports/file-drop.tsx";
import { FileProblems } from "#apps/web/features/imports/file-problems.tsx";
import { ReadOptionsFields } from "#apps/web/features/imports/read-options.tsx";
import type { FileInput, FlownPreviewFragment, ReadOptionsInput } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatDateRange, formatNumber } from "#apps/web/ui/format.ts";
import { DateField, Panel, RefusalAlert } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { FindingStats } from "./findings-table.tsx";

const UPLOAD = graphql(`
  mutation UploadFlown($input: UploadFlownInput!, $dryRun: Boolean) {
    uploadFlown(input: $input, dryRun: $dryRun) {
      ...FlownPreview
      ...Refused
    }
  }

  fragment FlownPreview on FlownUpload {
    added
    corrected
    unchanged
    errors {
      ...Problem
    }
    warnings {
      ...Problem
    }
    table {
      ...ScheduleTable
    }
    spans {
      firstDate
      lastDate
    }
    findingCounts {
      finding
      count
    }
  }
`);

interface Choices {
  readonly files: FileInput[];
  readonly options: ReadOptionsInput;
  readonly firstDate: string;
  readonly lastDate: string;
}

const NOTHING: Choices = { files: [], options: {}, firstDate: "", lastDate: "" };

function summaryOf({ added, corrected, unchanged, spans }: FlownPreviewFragment): string {
  const dates = spans.flatMap(({ firstDate, lastDate }) => [firstDate, lastDate]).sort();
  const range = formatDateRange({ firstDate: dates[0], lastDate: dates[dates.length - 1] });
  return `${range}: ${counted(added, "new movement")}, ${formatNumber(corrected)} corrected and ${formatNumber(unchanged)} known already.`;
}

export function FlownUpload(): ReactNode {
  const period = usePeriod();
  const [choices, setChoices] = useState(NOTHING);
  const [preview, setPreview] = useState<FlownPreviewFragment | null>(null);
  const check = useAction(UPLOAD, { readOnly: true });
  const save = useAction(UPLOAD, { success: summaryOf });
  const latest = useRef(choices);
  const { files, options } = choices;
  const send = (
    action: typeof check,
    { files: [file], options, firstDate, lastDate }: Choices,
  ): ReturnType<typeof check.run> =>
    action.run({
      input: {
        periodId: period.id,
        file,
        options,
        covers: firstDate && lastDate ? { firstDate, lastDate } : undefined,
      },
      dryRun: action === check,
    });

  async function change(changes: Partial<Choices>): Promise<void> {
    const next = (latest.current = { ...choices, ...changes });
    setChoices(next);
    if (changes.files) setPreview(null);
    const result = next.files.length > 0 ? await send(check, next) : null;
    if (latest.current === next) setPreview(result);
  }
  const dateField = (name: "firstDate" | "lastDate", label: string): ReactNode => (
    <DateField
      label={label}
      min={period.firstDate}
      max={period.lastDate}
      defaultValue={choices[name]}
      onBlur={({ currentTarget: { value } }) => value !== choices[name] && void change({ [name]: value })}
    />
  );
  return (
    <>
      <Panel
        title="Upload what was flown"
        description="A slot with no flight counts as missed, so give all movements of the dates that you upload."
      >
        <Stack gap="sm">
          <FileDrop
            label="Drop the actual movements here, or click to choose them"
            hint="A table (xlsx, CSV) with a row for each flight or turnaround, and its times at the stand"
            files={files}
            loading={check.pending}
            onFiles={(dropped) => void change({ files: dropped, options: { ...options, columns: undefined } })}
          />
          {files.length > 0 && (
            <>
              <Group gap="sm" align="flex-end">
                {dateField("firstDate", "Complete from")}
                {dateField("lastDate", "Complete to")}
                <Text c="dimmed" pb={6}>
                  Without both, from its first movement to its last.
                </Text>
              </Group>
              <ReadOptionsFields
                of="table"
                problems={preview?.errors}
                value={options}
                onChange={(next) => void change({ options: next })}
              />
            </>
          )}
        </Stack>
      </Panel>
      {preview?.table && (
        <ColumnMapping
          table={preview.table}
          choices={options.columns ?? undefined}
          onChange={(columns) => void change({ options: { ...options, columns } })}
        />
      )}
      <RefusalAlert refusal={check.refusal ?? save.refusal} />
      {preview && <FileProblems files={files} errors={preview.errors} warnings={preview.warnings} />}
      {preview?.errors.length === 0 && (
        <>
          <FindingStats counts={preview.findingCounts} />
          <Group gap="sm">
            <Button
              loading={save.pending}
              disabled={check.pending}
              onClick={() =>
                void send(save, choices).then(
                  (done) => done && change({ ...NOTHING, options: { ...options, columns: undefined } }),
                )
              }
            >
              Confirm and upload
            </Button>
            <Text c="dimmed">{summaryOf(preview)} Nothing is saved until you confirm.</Text>
          </Group>
        </>
      )}
    </>
  );
}
