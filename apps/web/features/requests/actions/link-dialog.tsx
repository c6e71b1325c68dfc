import { NativeSelect, NumberInput, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { useAction, useLive } from "#apps/web/client/index.ts";
import { spanBetween } from "#apps/web/features/request-form/values.ts";
import type { LinkKind, RequestFilter } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog, formatDateRange, optionalNumber } from "#apps/web/ui/index.ts";
import { type NamedRequest, requestName } from "../naming.tsx";
import { announce, fieldOfItem } from "./outcome.ts";

const CANDIDATES = graphql(`
  query LinkCandidates($periodId: ID!, $filter: RequestFilter) {
    period(id: $periodId) {
      requests(filter: $filter, sort: TIME, first: 200) {
        totalCount
        nodes {
          ...RequestName
        }
      }
    }
  }
`);

const LINK = graphql(`
  mutation LinkRequests($link: LinkInput!, $idempotencyKey: String) {
    linkRequests(links: [$link], idempotencyKey: $idempotencyKey) {
      ...RequestsOutcome
      ...Refused
    }
  }
`);

const KINDS = {
  ARRIVAL: { TURNAROUND: "The same aircraft's next departure", FLIGHT: "The departure of its flight" },
  DEPARTURE: { TURNAROUND: "The same aircraft's arrival before it", FLIGHT: "The arrival of its flight" },
};

function candidatesFor(request: NamedRequest, kind: LinkKind, search: string): RequestFilter {
  const airport = kind === "TURNAROUND" ? request.airport : request.otherAirport;
  return {
    airlines: [request.airline],
    airports: airport ? [airport] : undefined,
    kind: request.kind === "ARRIVAL" ? "DEPARTURE" : "ARRIVAL",
    search: search.trim() || undefined,
  };
}

export function LinkDialog({ request, onClose }: { request: NamedRequest; onClose(): void }): ReactNode {
  const period = usePeriod();
  const clock = useClock();
  const [kind, setKind] = useState<LinkKind>("TURNAROUND");
  const [search, setSearch] = useState("");
  const filter = candidatesFor(request, kind, useDebouncedValue(search, 250)[0]);
  const found = useLive(CANDIDATES, { periodId: period.id, filter }, { topics: [] }).data?.period?.requests;
  const form = useForm<{ otherId: string } & Record<"dayOffset" | "minMinutes" | "maxMinutes", number | string>>({
    initialValues: { otherId: "", dayOffset: 0, minMinutes: "", maxMinutes: "" },
  });
  const fieldOf = (path: string): string => fieldOfItem(path).replace(/^(from|to)(Id)?$/, "otherId");
  const link = useAction(LINK, { form, fieldOf, success: announce("relinked") });
  const other = found?.nodes.find(({ id }) => id === form.values.otherId);
  const leads = (request.kind === "ARRIVAL") === (kind === "TURNAROUND");
  const inOrder = (end: NamedRequest): NamedRequest[] => (leads ? [request, end] : [end, request]);

  function choose(otherId: string): void {
    const end = found?.nodes.find(({ id }) => id === otherId);
    const [from, to] = end ? inOrder(end) : [];
    const { days = 0, minutes = "" } = (end && spanBetween(from.time, to.time)) ?? {};
    form.setValues({ otherId, dayOffset: days, minMinutes: minutes, maxMinutes: kind === "FLIGHT" ? minutes : "" });
  }

  async function save(): Promise<void> {
    if (!other) return;
    const [from, to] = inOrder(other);
    const { dayOffset, minMinutes, maxMinutes } = form.values;
    const apart = {
      dayOffset: Number(dayOffset),
      minMinutes: Number(minMinutes),
      maxMinutes: optionalNumber(maxMinutes),
    };
    if (await link.run({ link: { fromId: from.id, toId: to.id, ...apart } })) onClose();
  }

  const options = (found?.nodes ?? []).map((each) => ({
    value: each.id,
    label: `${requestName(each)}, ${clock.format(each.time, each.airport, each.firstDate)}, ${formatDateRange(each)}, days ${each.days}`,
  }));
  const whole = { allowDecimal: false, allowNegative: false };
  return (
    <ConfirmDialog
      title={`Link ${requestName(request)}`}
      confirm="Link"
      size="lg"
      action={link}
      disabled={!other}
      onClose={onClose}
      onConfirm={save}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <NativeSelect
          label="Link it to"
          data={Object.entries(KINDS[request.kind]).map(([value, label]) => ({ value, label }))}
          value={kind}
          onChange={({ currentTarget }) => setKind(currentTarget.value as LinkKind)}
        />
        <TextInput
          label="Find a flight"
          value={search}
          onChange={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      </SimpleGrid>
      <NativeSelect
        label="Request"
        description={
          found && found.totalCount > options.length
            ? `The first ${options.length}. Type a flight number to find another.`
            : "Linked requests are allocated or rejected together."
        }
        data={[{ value: "", label: found?.totalCount === 0 ? "No such request" : "Choose one" }, ...options]}
        value={other?.id ?? ""}
        error={form.errors.otherId}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      />
      <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="sm">
        <NumberInput label="Least minutes apart" {...whole} {...form.getInputProps("minMinutes")} />
        <NumberInput
          label="Most minutes apart"
          placeholder="No limit"
          {...whole}
          {...form.getInputProps("maxMinutes")}
        />
        <NumberInput label="Midnights between" {...whole} {...form.getInputProps("dayOffset")} />
      </SimpleGrid>
    </ConfirmDialog>
  );
}
