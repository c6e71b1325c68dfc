import { Alert, Badge, Button, Group, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Action } from "#apps/web/client/index.ts";
import type { PublicationFragment } from "#apps/web/generated/graphql.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog, Page, Panel, plural, RefusalAlert, useUrlState } from "#apps/web/ui/index.ts";
import { type Difference, DifferenceList } from "./difference-list.tsx";
import { PublicationHistory } from "./publication-history.tsx";
import type { Edits } from "./use-edits.ts";

type Outcome = Pick<Action<never, never>, "pending" | "refusal" | "reset">;

interface DraftPageProps<Content> {
  readonly title: "Capacity" | "Scenarios";
  readonly description: string;
  /** What airlines and solves get from publishing. */
  readonly consequence: string;
  readonly draft: PublicationFragment | null;
  /** Newest first. */
  readonly history: readonly PublicationFragment[];
  /** An earlier publication that is shown in place of the draft. */
  readonly earlier: (PublicationFragment & { readonly content: Content }) | undefined;
  readonly edits: Edits<Content>;
  readonly differences: readonly Difference[];
  readonly faultCount: number;
  /** Ways to fill the draft. */
  readonly tools: ReactNode;
  readonly outcomes: { readonly save: Outcome; readonly publish: Outcome; readonly discard: Outcome };
  readonly children: ReactNode;
  /** Gives the saved draft's revision, or undefined if it was refused. */
  save(note: string | undefined): Promise<number | undefined>;
  publish(revision: number): Promise<unknown>;
  discard(revision: number): Promise<unknown>;
}

/** What the capacity and scenario editors share: saving, publishing, discarding, and the history. */
export function DraftPage<Content>(props: DraftPageProps<Content>): ReactNode {
  const { title, draft, history, earlier, edits, differences, faultCount, outcomes } = props;
  const period = usePeriod();
  const url = useUrlState();
  const [dialog, setDialog] = useState<"publish" | "discard" | null>(null);
  const [note, setNote] = useState("");
  const published = history.at(0);
  const drafting = !earlier && (edits.dirty || draft !== null);
  const editable = period.viewerCanCoordinate && period.phase !== "CLOSED";
  const what = title.toLowerCase();

  function ask(next: typeof dialog): void {
    Object.values(outcomes).forEach((outcome) => outcome.reset());
    setNote(draft?.note ?? "");
    setDialog(next);
  }

  async function publish(): Promise<void> {
    const revision = await props.save(note.trim() || undefined);
    if (revision !== undefined && (await props.publish(revision))) setDialog(null);
  }

  async function discard(): Promise<void> {
    if (draft && !(await props.discard(draft.revision))) return;
    edits.drop();
    setDialog(null);
  }

  const badges = (
    <>
      {published && !earlier && <Badge color="green">No. {published.number} is published</Badge>}
      {drafting && <Badge color="yellow">{edits.dirty ? "Unsaved changes" : "Draft saved"}</Badge>}
      {drafting && faultCount > 0 && <Badge color="red">{plural(faultCount, "fault")} to mend</Badge>}
    </>
  );
  const actions = editable && !earlier && (
    <>
      {props.tools}
      {drafting && (
        <Button variant="default" onClick={() => ask("discard")}>
          Discard
        </Button>
      )}
      <Button
        variant="default"
        disabled={!edits.dirty || faultCount > 0}
        loading={outcomes.save.pending && !dialog}
        onClick={() => void props.save(draft?.note ?? undefined)}
      >
        Save draft
      </Button>
      <Button disabled={!drafting || faultCount > 0} onClick={() => ask("publish")}>
        Publish
      </Button>
    </>
  );
  return (
    <Page title={title} description={props.description} badges={badges} actions={actions}>
      {earlier && (
        <Notice color="blue" text={`This is No. ${earlier.number}, which a later one has replaced.`}>
          {editable && (
            <Button
              variant="default"
              size="xs"
              onClick={() => {
                edits.change(earlier.content);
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
      {edits.overtaken && !outcomes.save.pending && (
        <Notice
          color="yellow"
          text={`${(draft ?? published)?.authorName ?? "Somebody"} changed the ${what} while you were editing.`}
        >
          <Button variant="default" size="xs" onClick={edits.drop}>
            Take theirs
          </Button>
          <Button variant="default" size="xs" onClick={edits.insist}>
            Keep mine
          </Button>
        </Notice>
      )}
      {!dialog && <RefusalAlert refusal={outcomes.save.refusal} />}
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
            pending: outcomes.save.pending || outcomes.publish.pending,
            refusal: outcomes.save.refusal ?? outcomes.publish.refusal,
          }}
          onConfirm={publish}
          onClose={() => setDialog(null)}
        >
          <Text>{props.consequence}</Text>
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
          action={outcomes.discard}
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
