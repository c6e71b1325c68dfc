import { NativeSelect, NumberInput, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useMemo, useState } from "react";
import { fieldOfItem, IMMUTABLE, useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { LinkKind, RequestFilter } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { formatDateRange, labelledOptions } from "#apps/web/ui/format.ts";
import { ConfirmDialog, optionalNumber } from "#apps/web/ui/index.ts";
import { WHOLE_NUMBER } from "../form/fields.tsx";
import { type NamedRequest, requestName } from "../request-name.tsx";
import { rankCandidates } from "./link-candidates.ts";

const CANDIDATES = graphql(`
  query LinkCandidates($periodId: ID!, $filter: RequestFilter) {
    period(id: $periodId) {
      requests(filter: $filter, sort: TIME, first: 1000) {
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

const MAX_CHOICES = 40;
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
  const found = useLiveQuery(CANDIDATES, { periodId: period.id, filter }, IMMUTABLE).data?.period?.requests;
  const form = useForm<{ otherId: string } & Record<"dayOffset" | "minMinutes" | "maxMinutes", number | string>>({
    initialValues: { otherId: "", dayOffset: 0, minMinutes: "", maxMinutes: "" },
  });
  const fieldOf = (path: string): string => fieldOfItem(path).replace(/^(from|to)(Id)?$/, "otherId");
  const link = useAction(LINK, { form, fieldOf, success: "The two are linked." });
  const leads = (request.kind === "ARRIVAL") === (kind === "TURNAROUND");
  const candidates = useMemo(
    () => rankCandidates(request, leads, found?.nodes ?? []).slice(0, MAX_CHOICES),
    [request, leads, found],
  );
  const other = candidates.find((each) => each.other.id === form.values.otherId)?.other;

  function choose(otherId: string): void {
    const { days = 0, minutes = "" } = candidates.find((each) => each.other.id === otherId) ?? {};
    form.setValues({ otherId, dayOffset: days, minMinutes: minutes, maxMinutes: kind === "FLIGHT" ? minutes : "" });
  }

  async function save(): Promise<void> {
    if (!other) return;
    const [from, to] = leads ? [request, other] : [other, request];
    const { dayOffset, minMinutes, maxMinutes } = form.values;
    const apart = {
      dayOffset: Number(dayOffset),
      minMinutes: Number(minMinutes),
      maxMinutes: optionalNumber(maxMinutes),
    };
    if (await link.run({ link: { fromId: from.id, toId: to.id, ...apart } })) onClose();
  }

  const options = candidates.map(({ other: each }) => ({
    value: each.id,
    label: `${requestName(each)}, ${clock.format(each.time, each.airport, each.firstDate)}, ${formatDateRange(each)}, days ${each.days}`,
  }));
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
          data={labelledOptions(KINDS[request.kind])}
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
            ? `The nearest ${options.length}. Type a flight number to find another.`
            : "Linked requests are allocated or rejected together."
        }
        data={[{ value: "", label: found?.totalCount === 0 ? "No such request" : "Choose one" }, ...options]}
        value={other?.id ?? ""}
        error={form.errors.otherId}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      />
      <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="sm">
        <NumberInput label="Least minutes apart" {...WHOLE_NUMBER} {...form.getInputProps("minMinutes")} />
        <NumberInput
          label="Most minutes apart"
          placeholder="No limit"
          {...WHOLE_NUMBER}
          {...form.getInputProps("maxMinutes")}
        />
        <NumberInput label="Midnights between" {...WHOLE_NUMBER} {...form.getInputProps("dayOffset")} />
      </SimpleGrid>
    </ConfirmDialog>
  );
}
