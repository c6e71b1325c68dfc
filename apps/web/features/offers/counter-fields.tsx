import { Group, ScrollArea, Stack, Text } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { TimeWithAvailability } from "#apps/web/features/requests/availability/time-with-availability.tsx";
import { requestName } from "#apps/web/features/requests/request-name.tsx";
import { TimeField } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { legsOf, type Offer } from "./answers.ts";
import { OfferLegs } from "./offer-legs.tsx";

export const MAX_COUNTERS = 100;

interface CounterFieldsProps {
  readonly offers: readonly Offer[];
  /** Its `answers` are the `CounterTimes` of each offer. */
  readonly form: Pick<UseFormReturnType<object>, "getInputProps">;
}

/** A time field for each leg of each offer. */
export function CounterFields({ offers, form }: CounterFieldsProps): ReactNode {
  if (offers.length === 1) {
    const legs = legsOf(offers[0]);
    return legs.map(({ request, field }) => (
      <TimeWithAvailability
        key={field}
        label={legs.length > 1 ? `${inWords(request.kind)} wanted` : "Time wanted"}
        airport={request.airport}
        kind={request.kind}
        dates={request}
        ignoringRequestId={request.id}
        {...form.getInputProps(`answers.0.${field}`)}
      />
    ));
  }
  return (
    <>
      <Text c="dimmed">
        An offer that you leave blank stays open.
        {offers.length > MAX_COUNTERS && ` These are the first ${MAX_COUNTERS}.`}
      </Text>
      <ScrollArea.Autosize mah={340} offsetScrollbars>
        <Stack gap="xs">
          {offers.slice(0, MAX_COUNTERS).map((offer, index) => (
            <Group key={offer.id} justify="space-between" align="flex-start" gap="xs">
              <OfferLegs offer={offer} />
              <Group gap="xs" align="flex-start" wrap="nowrap">
                {legsOf(offer).map(({ request, field }) => (
                  <TimeField
                    key={field}
                    aria-label={`Time wanted for ${requestName(request)}`}
                    placeholder={inWords(request.kind)}
                    w={140}
                    airport={request.airport}
                    date={request.firstDate}
                    {...form.getInputProps(`answers.${index}.${field}`)}
                  />
                ))}
              </Group>
            </Group>
          ))}
        </Stack>
      </ScrollArea.Autosize>
    </>
  );
}
