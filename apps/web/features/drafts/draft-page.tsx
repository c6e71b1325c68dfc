import { Alert, Badge, Button, Group, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog, Loaded, Page, Panel, RefusalAlert, useUrlState } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { type Difference, DifferenceList } from "./difference-list.tsx";
import { PublicationHistory } from "./publication-history.tsx";
import type { Draft } from "./use-draft.ts";

interface DraftPageProps<Item> {
  readonly draft: Draft<Item>;
  readonly description: string;
  /** What airlines and solves get from publishing. */
  readonly consequence: string;
  /** What publishing would do to the slots in force. It is drawn only in the dialog. */
  readonly effect?: ReactNode;
  readonly differences: readonly Difference[];
  readonly errorCount: number;
  /** Ways to fill the draft. */
  readonly tools: ReactNode;
  readonly children: ReactNode;
}

/** Around a draft's editor: saving, publishing, discarding, and the history. */
export function DraftPage<Item>(props: DraftPageProps<Item>): ReactNode {
  const { query } = props.draft;
  return (
    <Loaded query={query} height={420}>
      {() => <LoadedDraft {...props} />}
    </Loaded>
  );
}

function LoadedDraft<Item>({ draft, differences, errorCount, ...props }: DraftPageProps<Item>): ReactNode {
  const { title, stored, history, earlier, edits, actions } = draft;
  const period = usePeriod();
  const url = useUrlState();
  const [dialog, setDialog] = useState<"publish" | "discard" | null>(null);
  const [note, setNote] = useState("");
  const published = history.at(0);
  const drafting = !earlier && (edits.dirty || stored !== null);
  const what = title.toLowerCase();

  function ask(next: typeof dialog): void {
    Object.values(actions).forEach((action) => action.reset());
    setNote(stored?.note ?? "");
    setDialog(next);
  }

  async function publish(): Promise<void> {
    const saved = await draft.save(note.trim() || undefined);
    if (saved && (await draft.publish(saved.revision))) setDialog(null);
  }

  async function discard(): Promise<void> {
    if (stored && !(await draft.discard(stored.revision))) return;
    edits.drop();
    setDialog(null);
  }

  const badges = (
    <>
      {published && !earlier && <Badge color="green">No. {published.number} is published</Badge>}
      {drafting && <Badge color="yellow">{edits.dirty ? "Unsaved changes" : "Draft saved"}</Badge>}
      {drafting && errorCount > 0 && <Badge color="red">{counted(errorCount, "fault")} to mend</Badge>}
    </>
  );
  const buttons = draft.editable && (
    <>
      {props.tools}
      {drafting && (
        <Button variant="default" onClick={() => ask("discard")}>
          Discard
        </Button>
      )}
      <Button
        variant="default"
        disabled={!edits.dirty || errorCount > 0}
        loading={actions.save.pending && !dialog}
        onClick={() => void draft.save(stored?.note ?? undefined)}
      >
        Save draft
      </Button>
      <Button disabled={!drafting || errorCount > 0} onClick={() => ask("publish")}>
        Publish
      </Button>
    </>
  );
  return (
    <Page title={title} description={props.description} badges={badges} actions={buttons}>
      {earlier && (
        <Notice color="blue" text={`This is No. ${earlier.number}, which a later one has replaced.`}>
          {period.editable && (
            <Button
              variant="default"
              size="xs"
              onClick={() => {
                edits.change(draft.shown);
                url.set({ published: null });
              }}
            >
              Use as the draft
            </Button>
          )}
          <Button variant="default" size="xs" onClick={() => url.set({ published: null })}>
            Back to the present
          </Button>
        </Notice>
      )}
      {edits.conflicting && !actions.save.pending && (
        <Notice
          color="yellow"
          text={`${(stored ?? published)?.authorName ?? "Somebody"} changed the ${what} while you were editing.`}
        >
          <Button variant="default" size="xs" onClick={edits.drop}>
            Take theirs
          </Button>
          <Button variant="default" size="xs" onClick={edits.overwrite}>
            Keep mine
          </Button>
        </Notice>
      )}
      {!dialog && <RefusalAlert refusal={actions.save.refusal} />}
      {props.children}
      {drafting && published && (
        <Panel title={`The draft against No. ${published.number}`}>
          <DifferenceList differences={differences} />
        </Panel>
      )}
      <PublicationHistory history={history} shownId={earlier?.id} />
      {dialog === "publish" && (
        <ConfirmDialog
          title={`Publish the ${what} as No. ${(published?.number ?? 0) + 1}`}
          confirm={`Publish ${what}`}
          size="lg"
          action={{
            pending: actions.save.pending || actions.publish.pending,
            refusal: actions.save.refusal ?? actions.publish.refusal,
          }}
          onConfirm={publish}
          onClose={() => setDialog(null)}
        >
          <Text>{props.consequence}</Text>
          {props.effect}
          <DifferenceList differences={differences} />
          <TextInput
            label="Note"
            placeholder="What changed, and why"
            data-autofocus
            value={note}
            onChange={({ currentTarget }) => setNote(currentTarget.value)}
          />
        </ConfirmDialog>
      )}
      {dialog === "discard" && (
        <ConfirmDialog
          title="Discard the draft?"
          confirm="Discard draft"
          danger
          action={actions.discard}
          onConfirm={discard}
          onClose={() => setDialog(null)}
        >
          <Text>All that is not published is thrown away, saved or not.</Text>
        </ConfirmDialog>
      )}
    </Page>
  );
}

function Notice({ color, text, children }: { color: string; text: string; children: ReactNode }): ReactNode {
  return (
    <Alert color={color} py={8}>
      <Group gap="xs">
        <Text flex={1}>{text}</Text>
        {children}
      </Group>
    </Alert>
  );
}
