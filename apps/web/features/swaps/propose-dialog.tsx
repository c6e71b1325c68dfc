import {
  Button,
  Checkbox,
  Fieldset,
  Group,
  NativeSelect,
  Select,
  SimpleGrid,
  Stack,
  Text,
  Textarea,
  TextInput,
} from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import { CODE } from "#apps/web/features/requests/form/fields.tsx";
import { requestName } from "#apps/web/features/requests/request-name.tsx";
import type { HeldSlotFragment, SwapKind } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { TimeField, usePeriod } from "#apps/web/shell/index.ts";
import { formatDateRange, labelledOptions } from "#apps/web/ui/format.ts";
import { ConfirmDialog, DateField, WeekdaysField } from "#apps/web/ui/index.ts";

const HELD = graphql(`
  query HeldSlots($id: ID!, $search: String) {
    period(id: $id) {
      requests(filter: { search: $search, statuses: [CONFIRMED, OFFERED, ACCEPTED] }, sort: FLIGHT, first: 50) {
        nodes {
          ...HeldSlot
        }
      }
    }
  }

  fragment HeldSlot on SlotRequest {
    ...RequestName
    heldTime
  }
`);

const PROPOSE = graphql(`
  mutation ProposeSwap($input: ProposeSwapInput!, $idempotencyKey: String) {
    proposeSwap(input: $input, idempotencyKey: $idempotencyKey) {
      ... on Swap {
        partner
      }
      ...Refused
    }
  }
`);

const KINDS = labelledOptions({ SWAP: "Swap, one for one", TRANSFER: "Transfer, for nothing back" });

interface SlotValues {
  readonly held: HeldSlotFragment;
  readonly isPart: boolean;
  readonly dates: Pick<HeldSlotFragment, "firstDate" | "lastDate" | "days" | "everyWeeks">;
  readonly partnerFlight: string;
  readonly partnerTime: string;
}

const describe = (held: HeldSlotFragment): string =>
  `${requestName(held)}, ${held.heldTime}, days ${held.days}, ${formatDateRange(held)}`;

function SlotPicker({ error, onPick }: { error: ReactNode; onPick(held: HeldSlotFragment): void }): ReactNode {
  const [search, setSearch] = useState("");
  const found = useLiveQuery(HELD, { id: usePeriod().id, search: search || null }).data?.period?.requests.nodes ?? [];
  return (
    <Select
      label="Add a slot of yours"
      placeholder="Search by flight"
      searchable
      value={null}
      error={error}
      data={found.map((held) => ({ value: held.id, label: describe(held) }))}
      filter={({ options }) => options}
      nothingFoundMessage="No flight of yours holds such a slot"
      searchValue={search}
      onSearchChange={setSearch}
      onChange={(id) => found.filter((held) => held.id === id).forEach(onPick)}
    />
  );
}

export function ProposeDialog({ onClose }: { onClose(): void }): ReactNode {
  const { id: periodId } = usePeriod();
  const form = useForm({
    initialValues: { kind: "SWAP" as SwapKind, partner: "", note: "", slots: [] as SlotValues[] },
  });
  const propose = useAction(PROPOSE, { form, success: ({ partner }) => `Proposed to ${partner}.` });
  const isSwap = form.values.kind === "SWAP";

  function add(held: HeldSlotFragment): void {
    const { firstDate, lastDate, days, everyWeeks } = held;
    form.insertListItem("slots", {
      held,
      isPart: false,
      dates: { firstDate, lastDate, days, everyWeeks },
      partnerFlight: "",
      partnerTime: "",
    });
  }
  async function send(): Promise<void> {
    const slots = form.values.slots.map(({ held, isPart, dates, partnerFlight, partnerTime }) => ({
      requestId: held.id,
      dates: isPart ? dates : undefined,
      ...(isSwap && { partnerFlight, partnerTime }),
    }));
    if (await propose.run({ input: { ...form.values, periodId, slots } })) onClose();
  }
  return (
    <ConfirmDialog
      title="Propose a swap or transfer"
      confirm="Propose"
      size={680}
      disabled={form.values.slots.length === 0}
      action={propose}
      onConfirm={send}
      onClose={onClose}
    >
      <SimpleGrid cols={2} spacing="sm">
        <NativeSelect label="Kind" data={KINDS} {...form.getInputProps("kind")} />
        <TextInput
          label="Other airline"
          placeholder="Its designator"
          required
          data-autofocus
          {...CODE}
          {...form.getInputProps("partner")}
        />
      </SimpleGrid>
      {form.values.slots.map(({ held, isPart }, index) => {
        const field = (name: string): ReturnType<typeof form.getInputProps> =>
          form.getInputProps(`slots.${index}.${name}`);
        return (
          <Fieldset key={index} legend={describe(held)}>
            <Stack gap="sm">
              {isSwap && (
                <SimpleGrid cols={2} spacing="sm">
                  <TextInput label="Their flight number" required {...CODE} {...field("partnerFlight")} />
                  <TimeField
                    label="The time that it holds"
                    required
                    airport={held.airport}
                    date={held.firstDate}
                    {...field("partnerTime")}
                  />
                </SimpleGrid>
              )}
              <Group justify="space-between">
                <Checkbox
                  label="Only some of its dates"
                  {...form.getInputProps(`slots.${index}.isPart`, { type: "checkbox" })}
                />
                <Button variant="subtle" size="compact-sm" onClick={() => form.removeListItem("slots", index)}>
                  Remove
                </Button>
              </Group>
              {isPart && (
                <Group gap="sm" align="flex-start">
                  <DateField label="First date" required flex="1 1 130px" {...field("dates.firstDate")} />
                  <DateField label="Last date" required flex="1 1 130px" {...field("dates.lastDate")} />
                  <WeekdaysField {...field("dates.days")} />
                </Group>
              )}
            </Stack>
          </Fieldset>
        );
      })}
      <SlotPicker key={form.values.slots.length} error={form.errors.slots} onPick={add} />
      <Textarea
        label="Note"
        description="The other airline and the coordinator read this."
        rows={2}
        {...form.getInputProps("note")}
      />
      <Text size="sm" c="dimmed">
        The other airline sees these flights, times and dates, and once it is confirmed their use so far. You are not
        told whether it holds what you name.
      </Text>
    </ConfirmDialog>
  );
}
