import { Alert, Button, Checkbox, Group, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useDebouncedValue } from "@mantine/hooks";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import { requestName } from "#apps/web/features/requests/request-name.tsx";
import type { SlotDifferenceFragment, SlotEditEffectQuery, SlotEditInput } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { normaliseTime, Sentence, Time, TimeField, usePeriod } from "#apps/web/shell/index.ts";
import { Lines, Loading, Panel, RefusalAlert } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { checkTimeOfDay, formatTime, parseTime } from "#libs/domain/index.ts";
import { FigureChanges } from "../figure-changes.tsx";
import type { Version } from "../version.ts";
import { type Slot, slotOfChange, SlotTime } from "./slot-columns.tsx";

const EFFECT = graphql(`
  query SlotEditEffect($input: EditSlotsInput!) {
    editEffect(input: $input) {
      faults {
        message
      }
      figures {
        ...VersionFigures
      }
      changes {
        ...SlotDifference
      }
    }
  }
`);

const EDIT = graphql(`
  mutation SlotEdit($input: EditSlotsInput!, $idempotencyKey: String) {
    editSlots(input: $input, idempotencyKey: $idempotencyKey) {
      ...VersionOutcome
    }
  }
`);

const CHANGE_COLUMNS: Column<SlotDifferenceFragment>[] = [
  {
    header: "Slots that change",
    grow: true,
    cell: (change) => requestName(slotOfChange(change).terms),
  },
  { header: "Now", cell: ({ before }) => <SlotTime slot={before} /> },
  { header: "After", cell: ({ after }) => <SlotTime slot={after} /> },
];

/** Null where nothing would change, or the time is not whole yet. */
function editOf(
  slot: Slot,
  { time, reject, pinned }: { time: string; reject: boolean; pinned: boolean },
): SlotEditInput | null {
  const rejects = reject && slot.time !== null;
  const moves = !reject && time !== slot.time;
  if (moves && parseTime(time) === null) return null;
  if (!rejects && !moves && pinned === slot.pinned) return null;
  return { requestId: slot.request.id, pinned, ...(rejects && { reject }), ...(moves && { time }) };
}

interface SlotEditorProps {
  readonly version: Version;
  readonly latestNumber: number;
  readonly slot: Slot;
  /** Near the requested one, to try with a click. In minutes from the midnight that opens the requested day. */
  readonly freeTimes: readonly number[];
}

/** Moves, rejects or pins one slot, with the effect shown first. */
export function SlotEditor({ version, latestNumber, slot, freeTimes }: SlotEditorProps): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const form = useForm({
    initialValues: { time: slot.time ?? slot.terms.time, reject: slot.time === null, pinned: slot.pinned, note: "" },
  });
  const save = useAction(EDIT, {
    form,
    fieldOf: (path) => path.replace(/^edits\.0\./, ""),
    success: ({ number }) => `Saved as version ${number}.`,
  });
  const time = normaliseTime(form.values.time);
  const offGrid = form.values.reject ? undefined : checkTimeOfDay("time", parseTime(time) ?? undefined).at(0)?.message;
  const edit = offGrid ? null : editOf(slot, { ...form.values, time });
  const typed = JSON.stringify(edit);
  const [debounced] = useDebouncedValue(typed, 250);
  const query = useLiveQuery(
    EFFECT,
    debounced === "null" ? null : { input: { versionId: version.id, edits: [JSON.parse(debounced)] } },
  );
  const current = edit !== null && typed === debounced && !query.loading;
  const effect = query.data?.editEffect;
  const tries = [...new Set([parseTime(slot.terms.time) ?? 0, ...freeTimes])]
    .filter((minutes) => formatTime(minutes) !== slot.time)
    .sort((a, b) => a - b);

  async function submit(): Promise<void> {
    if (!edit) return;
    const made = await save.run({
      input: {
        versionId: version.id,
        expectedRevision: latestNumber,
        edits: [edit],
        note: form.values.note.trim() || undefined,
      },
    });
    if (!made) return;
    const view = new URLSearchParams(window.location.search);
    view.delete("slot");
    router.push(period.path(`versions/${made.number}?${view}`));
  }
  return (
    <form onSubmit={form.onSubmit(submit)}>
      <Stack gap="sm">
        <Group align="flex-start" gap="lg">
          <TimeField
            label="Time"
            w={190}
            airport={slot.terms.airport}
            date={slot.terms.firstDate}
            disabled={form.values.reject}
            {...form.getInputProps("time")}
            error={offGrid ?? form.errors.time}
          />
          <Stack gap="xs" mt={6}>
            <Checkbox
              label="Reject it, with what is linked to it"
              {...form.getInputProps("reject", { type: "checkbox" })}
            />
            <Checkbox label="Pin it, so that solves keep it" {...form.getInputProps("pinned", { type: "checkbox" })} />
          </Stack>
        </Group>
        {tries.length > 0 && (
          <Group gap={6}>
            <Text c="dimmed">Try</Text>
            {tries.map((each) => (
              <Button
                key={each}
                variant="default"
                size="xs"
                onClick={() => form.setValues({ time: formatTime(each), reject: false })}
              >
                <Time value={each} airport={slot.terms.airport} date={slot.terms.firstDate} />
              </Button>
            ))}
          </Group>
        )}
        {!edit && <Text c="dimmed">The effect of a change shows here before you save it.</Text>}
        {edit && query.error && <Alert color="red">{query.error}</Alert>}
        {edit &&
          !query.error &&
          (effect ? (
            <Effect version={version} effect={effect} date={slot.terms.firstDate} />
          ) : (
            <Loading height={120} />
          ))}
        {edit && <TextInput label="Note" placeholder="Why" {...form.getInputProps("note")} />}
        {edit && latestNumber > version.number && (
          <Text c="dimmed">
            Version {latestNumber} is newer. This change starts from version {version.number}, without what came after
            it.
          </Text>
        )}
        <RefusalAlert refusal={save.refusal} />
        <Group justify="flex-end" className="sticky-foot">
          <Button type="submit" loading={save.pending} disabled={!current || effect?.faults.length !== 0}>
            Save as a new version
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

interface EffectProps {
  readonly version: Version;
  readonly effect: SlotEditEffectQuery["editEffect"];
  readonly date: string;
}

function Effect({ version, effect, date }: EffectProps): ReactNode {
  if (effect.faults.length > 0) {
    return (
      <Alert color="red" title="This would break a hard rule">
        <Lines
          lines={effect.faults.slice(0, 4).map(({ message }) => (
            <Sentence text={message} date={date} />
          ))}
          total={effect.faults.length}
        />
      </Alert>
    );
  }
  return (
    <>
      <Alert color="green" py={8}>
        Every hard rule holds.
      </Alert>
      <Panel flush>
        <SimpleTable
          label="Slots that change"
          rows={effect.changes}
          columns={CHANGE_COLUMNS}
          rowKey={(change) => slotOfChange(change).request.id}
          maxHeight={172}
        />
      </Panel>
      {version.figures && (
        <Panel flush>
          <FigureChanges names={["Now", "After"]} before={version.figures} after={effect.figures} />
        </Panel>
      )}
    </>
  );
}
