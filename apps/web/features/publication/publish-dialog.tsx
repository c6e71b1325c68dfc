import { Alert, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import { ClassFigures } from "#apps/web/features/priorities/class-figures.tsx";
import type { ClassCountsFragment, VersionPublishPreviewQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Sentence, usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { ConfirmDialog, Lines, LinkButton, Loaded, Panel, Stat, Stats } from "#apps/web/ui/index.ts";
import { type Column, numberColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { counted } from "#libs/domain/index.ts";
import { LostSlots } from "./lost-slots.tsx";
import { ReplyDateField, replyDateOf } from "./reply-date-field.tsx";

const PREVIEW = graphql(`
  query VersionPublishPreview($id: ID!, $number: Int!) {
    period(id: $id) {
      version(number: $number) {
        figuresByClass {
          ...ClassCounts
        }
        publishPreview {
          warnings
          lostSlots(first: 0) {
            totalCount
          }
          changeCount
          changes {
            message
          }
          airlines {
            airline
            confirmed
            offered
            rejected
            refused
            changed
          }
        }
      }
    }
  }
`);

const PUBLISH = graphql(`
  mutation VersionPublish($id: ID!, $note: String, $replyBy: DateTime, $idempotencyKey: String) {
    publishVersion(id: $id, note: $note, replyBy: $replyBy, idempotencyKey: $idempotencyKey) {
      __typename
      ...Refused
    }
  }
`);

type Preview = NonNullable<NonNullable<NonNullable<VersionPublishPreviewQuery["period"]>["version"]>["publishPreview"]>;
type Impact = Preview["airlines"][number];

const COUNTS = [
  ["Confirmed", "confirmed"],
  ["New offers", "offered"],
  ["Rejected", "rejected"],
  ["Still refused", "refused"],
  ["Lose a held time", "changed"],
] as const;

const affected = ({ offered, rejected, changed }: Impact): number => offered + rejected + changed;

interface SummaryProps {
  readonly airlines: readonly Impact[];
  readonly classes: readonly ClassCountsFragment[];
  readonly replaces: number | undefined;
}

function Summary({ airlines, classes, replaces }: SummaryProps): ReactNode {
  const hidden = [replaces === undefined && "changed", airlines.every(({ refused }) => refused === 0) && "refused"];
  const counts = COUNTS.filter(([, name]) => !hidden.includes(name));
  const columns: Column<Impact>[] = [
    { header: "Airline", cell: ({ airline }) => <strong>{airline}</strong>, sortValue: ({ airline }) => airline },
    ...counts.map(([header, name]) =>
      numberColumn<Impact>(
        header,
        (row) => row[name],
        (count) => formatNumber(count || null),
      ),
    ),
  ];
  return (
    <>
      <Text>
        {replaces === undefined ? "It becomes the allocation in force" : `It replaces version ${replaces}`} for{" "}
        {counted(airlines.length, "airline")}. Each moved slot becomes an offer. Publishing cannot be undone, but a
        later version can replace it.
      </Text>
      <Stats>
        {counts.map(([label, name]) => (
          <Stat key={name} label={label} value={formatNumber(airlines.reduce((sum, row) => sum + row[name], 0))} />
        ))}
      </Stats>
      <Panel flush>
        <ClassFigures figures={classes} />
      </Panel>
      <Panel flush>
        <SimpleTable
          label="Who is affected"
          rows={airlines.toSorted((one, other) => affected(other) - affected(one))}
          columns={columns}
          rowKey={({ airline }) => airline}
          maxHeight={180}
        />
      </Panel>
    </>
  );
}

export function PublishDialog({
  version,
  onClose,
}: {
  version: { id: string; number: number };
  onClose(): void;
}): ReactNode {
  const period = usePeriod();
  const form = useForm({ initialValues: { note: "", replyBy: "" } });
  const query = useLiveQuery(PREVIEW, { id: period.id, number: version.number });
  const publish = useAction(PUBLISH, { form, success: `Version ${version.number} is published.` });
  const found = query.data?.period?.version;
  const preview = found?.publishPreview;
  const lostCount = preview?.lostSlots.totalCount ?? 0;

  async function confirm(): Promise<void> {
    const { note, replyBy } = form.values;
    if (await publish.run({ id: version.id, note: note.trim() || undefined, replyBy: replyDateOf(replyBy) })) onClose();
  }
  return (
    <ConfirmDialog
      title={`Publish version ${version.number}`}
      confirm="Publish to the airlines"
      size={760}
      danger={lostCount > 0}
      action={publish}
      disabled={!preview || preview.changeCount > 0}
      onConfirm={confirm}
      onClose={onClose}
    >
      <Loaded query={query}>
        {() =>
          preview?.changeCount ? (
            <Alert color="yellow" title="Its inputs have changed since it was made, so it cannot be published">
              <Lines
                lines={preview.changes.map(({ message }) => (
                  <Sentence text={message} />
                ))}
                total={preview.changeCount}
              />
              <LinkButton mt="sm" variant="default" href={period.path(`solve?base=${version.id}`)}>
                Solve again from this version
              </LinkButton>
            </Alert>
          ) : (
            <>
              {lostCount > 0 && <LostSlots versionNumber={version.number} count={lostCount} />}
              {preview && preview.warnings.length > 0 && (
                <Alert color="yellow" icon={<IconAlertTriangle size={18} />}>
                  <Lines lines={preview.warnings} plain={preview.warnings.length === 1} />
                </Alert>
              )}
              <Summary
                airlines={preview?.airlines ?? []}
                classes={found?.figuresByClass ?? []}
                replaces={period.publishedVersion?.number}
              />
              <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
                <ReplyDateField {...form.getInputProps("replyBy")} />
                <TextInput label="Note to the airlines" placeholder="Optional" {...form.getInputProps("note")} />
              </SimpleGrid>
            </>
          )
        }
      </Loaded>
    </ConfirmDialog>
  );
}
