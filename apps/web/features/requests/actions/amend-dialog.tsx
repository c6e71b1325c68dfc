import { Checkbox, Divider, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { fieldOfItem, useAction } from "#apps/web/client/index.ts";
import type { AmendmentInput, RequestDetailsFragment, RequestLinksFragment } from "#apps/web/generated/graphql.ts";
import { TimeField } from "#apps/web/shell/index.ts";
import { ConfirmDialog } from "#apps/web/ui/index.ts";
import { TimeWithAvailability } from "../availability/time-with-availability.tsx";
import { amendmentOf, amendValuesOf } from "../form/amendment.ts";
import { DatesFields, DetailsFields } from "../form/fields.tsx";
import { TraitFields } from "../form/trait-fields.tsx";
import { checkForm, toCode, toDetails, toSeries } from "../form/values.ts";
import { refTo, requestName, requestsName } from "../request-name.tsx";
import { AMEND, PREVIEW_AMENDMENTS } from "./amend.ts";
import { ChangePreview } from "./change-preview.tsx";
import { moveAlong } from "./moves.ts";
import { announce } from "./outcome.ts";
import { usePreview } from "./use-preview.ts";

type Amendable = RequestDetailsFragment & RequestLinksFragment & { readonly heldTime: string | null };

export function AmendDialog({ request, onClose }: { request: Amendable; onClose(): void }): ReactNode {
  const [opened] = useState(request);
  const form = useForm({
    initialValues: amendValuesOf(opened),
    validate: (values) => checkForm(values, ["flight", "time"]),
  });
  const amend = useAction(AMEND, { form, fieldOf: fieldOfItem, success: announce("amended") });
  // Somebody else's edit is refused once. Only what was changed here is sent, so a second try keeps theirs.
  const [warned, setWarned] = useState(false);
  if (!warned && amend.refusal?.refusalCode === "REVISION_CONFLICT") setWarned(true);
  const [follows, setFollows] = useState(false);
  const turnarounds = form.values.time === opened.time ? [] : request.links.filter(({ kind }) => kind === "TURNAROUND");
  const partners = turnarounds.flatMap(({ from, to }) => (from?.id === request.id ? to : from) ?? []);

  const end = {
    path: "details",
    kind: request.kind,
    airport: request.airport,
    otherAirport: toCode(form.values.otherAirport),
  } as const;

  function amendments(): AmendmentInput[] {
    const changes = amendmentOf(amendValuesOf(opened), form.values);
    const following = follows ? partners.map((partner) => moveAlong(partner, opened.time, form.values.time)) : [];
    return [{ ...refTo(warned ? request : opened), ...changes }, ...following];
  }
  const previews = request.links.length > 0 && form.isDirty() && form.isValid();
  const preview = usePreview(PREVIEW_AMENDMENTS, previews ? { amendments: amendments() } : null);

  async function save(): Promise<void> {
    if (!form.validate().hasErrors && (await amend.run({ amendments: amendments() }))) onClose();
  }
  return (
    <ConfirmDialog
      title={`Amend ${requestName(opened)}`}
      confirm="Save changes"
      size={720}
      action={amend}
      disabled={!form.isDirty() || preview.loading}
      onClose={onClose}
      onConfirm={save}
    >
      <Text c="dimmed">
        The other end of a flight follows a new time or new dates.
        {request.heldTime && " If the change does not fit, the request keeps its slot and goes on the waitlist."}
      </Text>
      <TimeWithAvailability
        label="Time"
        airport={request.airport}
        kind={request.kind}
        dates={toSeries(form.values.dates)}
        ignoringRequestId={request.id}
        counted={{ otherAirport: end.otherAirport, details: toDetails(form.values) }}
        {...form.getInputProps("time")}
      />
      {partners.length > 0 && (
        <Checkbox
          label={`Keep the ground time: move ${requestsName(partners, "linked request")} by as much`}
          checked={follows}
          onChange={({ currentTarget }) => setFollows(currentTarget.checked)}
        />
      )}
      <ChangePreview of={preview} refused={amend.refusal} />
      <Divider />
      <DatesFields form={form} />
      <SimpleGrid cols={2} spacing="sm">
        <TextInput label="Flight number" {...form.getInputProps("flight")} />
        <TextInput label={request.kind === "ARRIVAL" ? "From" : "To"} {...form.getInputProps("otherAirport")} />
      </SimpleGrid>
      <Divider />
      <DetailsFields form={form}>
        <TimeField label="Historic time" {...form.getInputProps("historicTime")} />
      </DetailsFields>
      <TraitFields form={form} airline={request.airline} end={end} />
    </ConfirmDialog>
  );
}
