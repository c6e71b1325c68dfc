// The fields in which a flight, a turnaround and a single movement differ.
import { Autocomplete, Divider, NativeSelect, NumberInput, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { TimeField, usePeriod } from "#apps/web/shell/index.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { counted, STEP_MINUTES } from "#libs/domain/index.ts";
import { TimeWithAvailability } from "../availability/time-with-availability.tsx";
import { CODE, WHOLE_NUMBER } from "../form/fields.tsx";
import { detailsOfEnd, endsOf, type RequestValues, type Shape, spanBetween, toCode, toSeries } from "../form/values.ts";

interface ShapeProps {
  readonly shape: Shape;
  readonly form: UseFormReturnType<RequestValues>;
}

const KINDS = labelledOptions({ DEPARTURE: "Departure", ARRIVAL: "Arrival" });

export function RouteFields({ shape, form }: ShapeProps): ReactNode {
  const period = usePeriod();
  const codes = period.airportCodes;
  const number = (label: string, name: string): ReactNode => (
    <TextInput label={label} {...CODE} {...form.getInputProps(name)} />
  );
  const place = (label: string, name: string, placeholder?: string): ReactNode => (
    <Autocomplete label={label} data={codes} placeholder={placeholder} {...CODE} {...form.getInputProps(name)} />
  );
  const airport = <NativeSelect label="Airport" data={codes} {...form.getInputProps("airport")} />;
  return (
    <SimpleGrid cols={{ base: 2, sm: { flight: 4, turnaround: 6, movement: 5 }[shape] }} spacing="sm" key={shape}>
      <NativeSelect label="Airline" data={period.viewerDesignators} {...form.getInputProps("airline")} />
      {shape === "flight" && (
        <>
          {number("Flight number", "flight")}
          {place("From", "origin")}
          {place("To", "destination")}
        </>
      )}
      {shape === "turnaround" && (
        <>
          {airport}
          {number("Arriving flight", "arrivalFlight")}
          {place("From", "origin", "Optional")}
          {number("Departing flight", "departureFlight")}
          {place("To", "destination", "Optional")}
        </>
      )}
      {shape === "movement" && (
        <>
          {number("Flight number", "flight")}
          {airport}
          <NativeSelect label="Movement" data={KINDS} {...form.getInputProps("kind")} />
          {place(form.values.kind === "ARRIVAL" ? "From" : "To", "otherAirport", "Optional")}
        </>
      )}
    </SimpleGrid>
  );
}

export function TimeFields({ shape, form }: ShapeProps): ReactNode {
  const { airport, kind, dates, origin, destination, dayOffset, airline } = form.values;
  const countedAs = endsOf(shape, form.values).map(({ path, otherAirport }) => ({
    airline,
    otherAirport,
    details: detailsOfEnd(form.values, path),
  }));
  if (shape === "movement") {
    return (
      <TimeWithAvailability
        label="Time"
        airport={airport}
        kind={kind}
        dates={toSeries(dates)}
        counted={countedAs[0]}
        {...form.getInputProps("time")}
      />
    );
  }
  const flies = shape === "flight";
  const departure = { label: "Departure time", name: "departureTime", kind: "DEPARTURE", at: origin } as const;
  const arrival = { label: "Arrival time", name: "arrivalTime", kind: "ARRIVAL", at: destination } as const;
  const ends = flies ? [departure, arrival] : [arrival, departure];
  const span = spanBetween(form.values[ends[0].name], form.values[ends[1].name], dayOffset);
  const asked = span ? String(span.minutes) : "As requested";
  const groundMinutes =
    !flies && span && span.minutes > 0 ? Math.ceil(span.minutes / STEP_MINUTES) * STEP_MINUTES : null;
  const what = flies ? "flight" : "ground time";
  return (
    <Stack gap="md">
      {ends.map((end, index) => (
        <TimeWithAvailability
          key={end.name}
          label={end.label}
          airport={flies ? toCode(end.at) : airport}
          kind={end.kind}
          dates={toSeries(dates, index === 0 ? 0 : span?.days)}
          counted={{ ...countedAs[index], groundMinutes }}
          {...form.getInputProps(end.name)}
        />
      ))}
      <Divider />
      {span && span.minutes > 0 && (
        <Text>
          {Math.floor(span.minutes / 60)} h {span.minutes % 60} min {flies ? "gate to gate" : "on the ground"}
          {span.days > 0 && `, ${flies ? "arriving" : "departing"} ${counted(span.days, "day")} later`}.
        </Text>
      )}
      <SimpleGrid cols={{ base: 2, xs: 3 }} spacing="sm">
        <NumberInput
          label={`Shortest ${what}, min`}
          placeholder={asked}
          {...WHOLE_NUMBER}
          {...form.getInputProps("minMinutes")}
        />
        <NumberInput
          label={`Longest ${what}, min`}
          placeholder={flies ? asked : "No limit"}
          {...WHOLE_NUMBER}
          {...form.getInputProps("maxMinutes")}
        />
        <NumberInput
          label={flies ? "Arrives days later" : "Nights on the ground"}
          placeholder={String(span?.days ?? 0)}
          {...WHOLE_NUMBER}
          {...form.getInputProps("dayOffset")}
        />
      </SimpleGrid>
    </Stack>
  );
}

export function HistoricFields({ shape, form }: ShapeProps): ReactNode {
  if (shape === "movement") return <TimeField label="Historic time" {...form.getInputProps("historicTime")} />;
  return (
    <>
      <TimeField label="Historic departure" {...form.getInputProps("historicDepartureTime")} />
      <TimeField label="Historic arrival" {...form.getInputProps("historicArrivalTime")} />
    </>
  );
}
