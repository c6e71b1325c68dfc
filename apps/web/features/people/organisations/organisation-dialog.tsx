import { NativeSelect, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import type { OrganisationKind, OrganisationRowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { enumOptions } from "#apps/web/ui/format.ts";
import { ConfirmDialog, useUrlState } from "#apps/web/ui/index.ts";

graphql(`
  fragment OrganisationRow on Organisation {
    id
    name
    kind
    revision
    designators
    airports {
      code
    }
  }
`);

const CREATE = graphql(`
  mutation CreateOrganisation($input: CreateOrganisationInput!, $idempotencyKey: String) {
    createOrganisation(input: $input, idempotencyKey: $idempotencyKey) {
      ...OrganisationRow
      ...Refused
    }
  }
`);

const UPDATE = graphql(`
  mutation UpdateOrganisation($input: UpdateOrganisationInput!) {
    updateOrganisation(input: $input) {
      ...OrganisationRow
      ...Refused
    }
  }
`);

export const KINDS: readonly OrganisationKind[] = ["AIRLINE", "COORDINATOR", "AIRPORT"];
export const KIND_OPTIONS = enumOptions(KINDS);

const CODE_FIELDS = {
  AIRLINE: { label: "Designators", description: "Those that it requests slots for, such as TP NI" },
  COORDINATOR: { label: "Airports", description: "Those whose slots it allocates, such as LIS OPO FAO" },
  AIRPORT: { label: "Airports", description: "Those that it operates, such as LIS" },
};

export function codesOf({ designators, airports }: OrganisationRowFragment): string[] {
  return [...designators, ...airports.map(({ code }) => code)];
}

/** Edits `organisation`, or without one creates a new one. */
export function OrganisationDialog(props: { organisation?: OrganisationRowFragment; onClose(): void }): ReactNode {
  const url = useUrlState();
  const [opened] = useState(props.organisation);
  const form = useForm<{ name: string; kind: OrganisationKind; codes: string }>({
    initialValues: {
      name: opened?.name ?? "",
      kind: opened?.kind ?? "AIRLINE",
      codes: opened ? codesOf(opened).join(" ") : "",
    },
  });
  const options = { form, fieldOf: (path: string) => path.replace(/^(designators|airports).*/, "codes") };
  const [create, update] = [useAction(CREATE, options), useAction(UPDATE, options)];

  async function save(): Promise<void> {
    const { name, kind } = form.values;
    const codes = form.values.codes.toUpperCase().match(/[^\s,;]+/g) ?? [];
    const fields = { name, ...(kind === "AIRLINE" ? { designators: codes } : { airports: codes }) };
    const saved = await (opened
      ? update.run({ input: { id: opened.id, expectedRevision: opened.revision, ...fields } })
      : create.run({ input: { kind, ...fields } }));
    if (!saved) return;
    url.set({ organisation: saved.id });
    props.onClose();
  }
  return (
    <ConfirmDialog
      title={opened ? `Edit ${opened.name}` : "New organisation"}
      confirm={opened ? "Save" : "Create"}
      action={opened ? update : create}
      onClose={props.onClose}
      onConfirm={save}
    >
      <TextInput label="Name" data-autofocus {...form.getInputProps("name")} />
      {!opened && <NativeSelect label="Kind" data={KIND_OPTIONS} {...form.getInputProps("kind")} />}
      <TextInput
        className="code-field"
        autoComplete="off"
        {...CODE_FIELDS[form.values.kind]}
        {...form.getInputProps("codes")}
      />
    </ConfirmDialog>
  );
}
