import { Fieldset, NumberInput, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { CODE, WHOLE_NUMBER } from "#apps/web/features/requests/form/fields.tsx";
import { refTo } from "#apps/web/features/requests/request-name.tsx";
import type { SwapCardFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ConfirmDialog, optionalNumber } from "#apps/web/ui/index.ts";
import { SwapSlots } from "./swap-slots.tsx";

const AGREE = graphql(`
  mutation AgreeSwap($id: ID!, $expectedRevision: Int!, $flights: [TakenFlightInput!]) {
    agreeSwap(id: $id, expectedRevision: $expectedRevision, flights: $flights) {
      ... on Swap {
        status
      }
      ...Refused
    }
  }
`);

const BLANK = {
  flight: "",
  otherAirport: "",
  aircraftType: "",
  seats: "" as number | string,
  serviceType: "",
  terminal: "",
};

export function AgreeDialog({ swap, onClose }: { swap: SwapCardFragment; onClose(): void }): ReactNode {
  const taken = swap.kind === "TRANSFER" ? swap.slots : [];
  const form = useForm({ initialValues: { flights: taken.map(() => BLANK) } });
  const agree = useAction(AGREE, { form, success: "Agreed. The coordinator will check it." });
  const flights = form.values.flights.map((flight) => ({ ...flight, seats: optionalNumber(flight.seats) }));
  const field = (index: number, name: keyof typeof BLANK): object => form.getInputProps(`flights.${index}.${name}`);
  return (
    <ConfirmDialog
      title={`Agree to the ${swap.kind.toLowerCase()}`}
      confirm="Agree"
      size={820}
      action={agree}
      onConfirm={async () => (await agree.run({ ...refTo(swap), flights })) && onClose()}
      onClose={onClose}
    >
      <SwapSlots swap={swap} />
      {taken.map(({ kind, airport, time }, index) => (
        <Fieldset key={index} legend={`Your ${kind.toLowerCase()} at ${airport}, ${time}`}>
          <SimpleGrid cols={{ base: 2, xs: 3 }} spacing="sm">
            <TextInput label="Flight number" required {...CODE} {...field(index, "flight")} />
            <TextInput label={kind === "ARRIVAL" ? "From" : "To"} {...CODE} {...field(index, "otherAirport")} />
            <TextInput
              label="Aircraft type"
              required
              placeholder="Such as 320"
              {...CODE}
              {...field(index, "aircraftType")}
            />
            <NumberInput label="Seats" placeholder="From the type" {...WHOLE_NUMBER} {...field(index, "seats")} />
            <TextInput label="Service type" placeholder="J for passengers" {...CODE} {...field(index, "serviceType")} />
            <TextInput label="Terminal" placeholder="Your usual one" {...CODE} {...field(index, "terminal")} />
          </SimpleGrid>
        </Fieldset>
      ))}
      <Text size="sm" c="dimmed">
        {taken.length > 0
          ? `A series comes with its use so far. ${swap.proposer} does not see what you will fly.`
          : "A whole series changes hands with its use so far. Your flights then ask for their new times, and leave the waitlist."}{" "}
        You can step back until the coordinator confirms.
      </Text>
    </ConfirmDialog>
  );
}
