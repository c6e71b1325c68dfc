import { Button, Checkbox, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconAt } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import type { AirlineAddressesFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ConfirmDialog, DialogButton, Empty, Panel } from "#apps/web/ui/index.ts";
import { buttonColumn, type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { useMailService } from "./mail-service.ts";

graphql(`
  fragment AirlineAddresses on Organisation {
    id
    viewerCanManageMembers
    mailAddresses {
      address
      getsListings
    }
  }
`);

const REGISTER = graphql(`
  mutation RegisterMailAddress($organisationId: ID!, $address: String!, $getsListings: Boolean!) {
    registerMailAddress(organisationId: $organisationId, address: $address, getsListings: $getsListings) {
      __typename
      ...Refused
    }
  }
`);

const REMOVE = graphql(`
  mutation RemoveMailAddress($organisationId: ID!, $address: String!) {
    removeMailAddress(organisationId: $organisationId, address: $address) {
      __typename
      ...Refused
    }
  }
`);

type Address = AirlineAddressesFragment["mailAddresses"][number];

export function AddressesPanel({ airline }: { airline: AirlineAddressesFragment }): ReactNode {
  const service = useMailService();
  const remove = useAction(REMOVE, { success: "The address is removed.", toastRefusal: true });
  if (!service) return null;
  const { id: organisationId, viewerCanManageMembers: canChange } = airline;
  const removeButton = ({ address }: Address): ReactNode => (
    <Button
      variant="subtle"
      color="red"
      size="xs"
      aria-label={`Remove ${address}`}
      onClick={() => void remove.run({ organisationId, address })}
    >
      Remove
    </Button>
  );
  const columns: Column<Address>[] = [
    { header: "Address", grow: true, cell: ({ address }) => address },
    { header: "Gets SALs and SHLs", cell: ({ getsListings }) => (getsListings ? "Yes" : "No") },
    ...(canChange ? [buttonColumn("Remove", removeButton)] : []),
  ];
  return (
    <Panel
      flush
      title="Addresses for slot messages"
      description={
        service.readsMailbox && `An SCR from one of these to ${service.address} acts for the airline at once.`
      }
      actions={
        canChange && (
          <DialogButton
            label="Add address"
            dialog={(close) => <RegisterDialog organisationId={organisationId} onClose={close} />}
          />
        )
      }
    >
      <SimpleTable
        label="Addresses for slot messages"
        rows={airline.mailAddresses}
        rowKey={({ address }) => address}
        columns={columns}
        empty={
          <Empty icon={IconAt} title="No addresses">
            Without one, the airline is sent no SAL or SHL.
          </Empty>
        }
      />
    </Panel>
  );
}

function RegisterDialog({ organisationId, onClose }: { organisationId: string; onClose(): void }): ReactNode {
  const form = useForm({ initialValues: { address: "", getsListings: true } });
  const register = useAction(REGISTER, { form, success: "The address is registered." });
  return (
    <ConfirmDialog
      title="Add an address"
      confirm="Add"
      action={register}
      onClose={onClose}
      onConfirm={async () => (await register.run({ organisationId, ...form.values })) && onClose()}
    >
      <TextInput
        label="Address"
        description="Whoever can send from it can change the airline's slots."
        inputMode="email"
        autoComplete="off"
        data-autofocus
        {...form.getInputProps("address")}
      />
      <Checkbox label="Send SALs and SHLs to it" {...form.getInputProps("getsListings", { type: "checkbox" })} />
    </ConfirmDialog>
  );
}
