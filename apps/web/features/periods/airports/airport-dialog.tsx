import { Autocomplete, NativeSelect, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { IMMUTABLE, useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { AirportRowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ConfirmDialog } from "#apps/web/ui/index.ts";

graphql(`
  fragment AirportRow on Airport {
    code
    name
    timeZone
    ownTimeZone
    revision
    viewerCanUpdate
    coordinator {
      name
    }
  }
`);

const COORDINATORS = graphql(`
  query CoordinatorChoices {
    organisations(kind: COORDINATOR, first: 200) {
      nodes {
        value: id
        label: name
      }
    }
  }
`);

export const ZONE_RULES = graphql(`
  query ZoneRules {
    timeZoneRules {
      version
      names
    }
  }
`);

const CREATE = graphql(`
  mutation CreateAirport($input: CreateAirportInput!, $idempotencyKey: String) {
    createAirport(input: $input, idempotencyKey: $idempotencyKey) {
      ...AirportRow
      ...Refused
    }
  }
`);

const UPDATE = graphql(`
  mutation UpdateAirport($input: UpdateAirportInput!) {
    updateAirport(input: $input) {
      ...AirportRow
      ...Refused
    }
  }
`);

/** Edits `airport`, or without one adds a new one. */
export function AirportDialog({ airport, onClose }: { airport?: AirportRowFragment; onClose(): void }): ReactNode {
  const coordinators = useLiveQuery(COORDINATORS, airport ? null : {}, IMMUTABLE).data?.organisations.nodes ?? [];
  const zoneNames = useLiveQuery(ZONE_RULES, {}, IMMUTABLE).data?.timeZoneRules.names ?? [];
  const form = useForm({
    initialValues: { code: "", coordinatorId: "", name: airport?.name ?? "", timeZone: airport?.ownTimeZone ?? "" },
  });
  const options = { form, success: ({ code }: AirportRowFragment) => `${code} is saved.` };
  const [create, update] = [useAction(CREATE, options), useAction(UPDATE, options)];

  async function save(): Promise<void> {
    const { code, name, timeZone, coordinatorId } = form.values;
    const fields = { name: name.trim() || undefined, timeZone: timeZone.trim() || null };
    const saved = await (airport
      ? update.run({ input: { code: airport.code, expectedRevision: airport.revision, ...fields } })
      : create.run({ input: { code, coordinatorId: coordinatorId || coordinators[0]?.value, ...fields } }));
    if (saved) onClose();
  }
  const placeholder = airport ? undefined : "Looked up from the code";
  return (
    <ConfirmDialog
      title={airport ? `Edit ${airport.code}` : "Add an airport"}
      confirm={airport ? "Save" : "Add"}
      action={airport ? update : create}
      onClose={onClose}
      onConfirm={save}
    >
      {!airport && (
        <TextInput label="IATA or ICAO code" className="code-field" data-autofocus {...form.getInputProps("code")} />
      )}
      {!airport && (
        <NativeSelect
          label="Coordinator"
          data={coordinators}
          {...form.getInputProps("coordinatorId")}
          value={form.values.coordinatorId || coordinators[0]?.value}
        />
      )}
      <TextInput label="Name" placeholder={placeholder} {...form.getInputProps("name")} />
      <Autocomplete
        label="Time zone"
        description="Local times in files and on screen are read in it. Leave it blank to follow the airport directory."
        placeholder={(!airport?.ownTimeZone && airport?.timeZone) || "As the directory has it"}
        limit={8}
        data={zoneNames}
        {...form.getInputProps("timeZone")}
      />
    </ConfirmDialog>
  );
}
