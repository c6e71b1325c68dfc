import { Anchor, Stack, Text, UnstyledButton } from "@mantine/core";
import { Fragment, type ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import type { AvailabilityInput, MovementKind } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { TimeField, useClock, usePeriod } from "#apps/web/shell/index.ts";
import { Loaded, usePhone } from "#apps/web/ui/index.ts";
import { checkSeries, counted, formatTime, parseTime, type SeriesDates, STEP_MINUTES } from "#libs/domain/index.ts";
import { DayStrip } from "./day-strip.tsx";
import { type FreeCapacity, levelOf, nearestFreeSteps, stepAt, stepsAround } from "./free-capacity.ts";
import "./availability.css";

const AVAILABILITY = graphql(`
  query SeriesAvailability($periodId: ID!, $input: AvailabilityInput!) {
    period(id: $periodId) {
      availability(input: $input) {
        free
      }
    }
  }
`);

interface TimeWithAvailabilityProps {
  readonly label: string;
  readonly airport: string;
  readonly kind: MovementKind;
  readonly dates: SeriesDates;
  /** Its own slot counts as free. */
  readonly ignoringRequestId?: string;
  /** What terminal, stand and quota limits count it as, where that is not the ignored request's own. */
  readonly counted?: Pick<AvailabilityInput, "airline" | "otherAirport" | "details" | "groundMinutes">;
  readonly value?: string;
  readonly error?: ReactNode;
  onChange(time: string): void;
}

/** A time field beside the room that the day has for this series. */
export function TimeWithAvailability(props: TimeWithAvailabilityProps): ReactNode {
  const { label, airport, kind, ignoringRequestId, value, error, onChange } = props;
  const period = usePeriod();
  const { firstDate, lastDate, days, everyWeeks } = props.dates;
  const dates = { firstDate, lastDate, days, everyWeeks };
  const coordinated = period.airportCodes.includes(airport);
  const [fault] = checkSeries(dates, period);
  const query = useLiveQuery(
    AVAILABILITY,
    coordinated && !fault
      ? { periodId: period.id, input: { airport, kind, dates, ignoringRequestId, ...props.counted } }
      : null,
    ["REQUESTS", "CAPACITY", "PUBLICATION"],
  );
  const elsewhere =
    airport.length < 3
      ? "Name the airport to see where it has room."
      : `${airport} is not coordinated in this period, so this end needs no slot.`;
  const hint = coordinated ? fault && `Room is shown once the dates are sound. ${fault.message}` : elsewhere;
  return (
    <div className="time-with-availability">
      <TimeField
        label={label}
        airport={coordinated && !fault ? airport : undefined}
        date={firstDate}
        data-autofocus
        value={value}
        error={error}
        onChange={onChange}
      />
      {hint ? (
        <Text c="dimmed" className="availability-hint">
          {hint}
        </Text>
      ) : (
        <Loaded query={query} height={76}>
          {(data) => (
            <AvailabilityPicker {...props} freeByStep={data.period?.availability.map(({ free }) => free) ?? []} />
          )}
        </Loaded>
      )}
    </div>
  );
}

function describeFree(free: number | null, noun: string, published: boolean): string {
  if (free === null) return "No limit applies";
  if (free > 0) return `Room for ${counted(free, `more ${noun}`)}`;
  return free < 0 && !published ? `Over-subscribed by ${-free}` : "No room";
}

function AvailabilityPicker({
  freeByStep,
  airport,
  kind,
  value = "",
  onChange,
}: TimeWithAvailabilityProps & { freeByStep: FreeCapacity }): ReactNode {
  const { periodLabel } = useClock();
  const published = usePeriod().publishedVersion !== null;
  const phone = usePhone();
  const minutes = parseTime(value);
  const chosen = minutes === null ? null : stepAt(minutes);
  const timeAt = (step: number): string => formatTime(step * STEP_MINUTES);
  const describe = (step: number): string => describeFree(freeByStep[step], kind.toLowerCase(), published);
  if (freeByStep.every((free) => free === null)) {
    return (
      <Text c="dimmed" className="availability-hint">
        No published limit at {airport} counts this flight on these dates, so ask for the time that suits you.
      </Text>
    );
  }
  const nearest = chosen !== null && levelOf(freeByStep[chosen]) === "full" ? nearestFreeSteps(freeByStep, chosen) : [];
  return (
    <Stack gap={6} miw={0}>
      <Text aria-live="polite">
        {chosen === null
          ? `Room for ${kind.toLowerCase()}s at ${airport}, in ${periodLabel}. Type a time, or pick one.`
          : `${describe(chosen)} at ${airport} at ${timeAt(chosen)} ${periodLabel}.`}
        {nearest.map((step, index) => (
          <Fragment key={step}>
            {index === 0 ? " Nearest with room:  " : " or "}
            <Anchor component="button" type="button" inherit onClick={() => onChange(timeAt(step))}>
              {timeAt(step)}
            </Anchor>
          </Fragment>
        ))}
      </Text>
      <DayStrip
        freeByStep={freeByStep}
        chosen={chosen}
        clockLabel={periodLabel}
        onPick={(step) => onChange(timeAt(step))}
      />
      {chosen !== null && (
        <div className="availability-steps">
          {stepsAround(chosen, phone ? 7 : 11).map((step) => (
            <UnstyledButton
              key={step}
              tabIndex={-1}
              data-level={levelOf(freeByStep[step])}
              aria-pressed={step === chosen}
              title={describe(step)}
              onClick={() => onChange(timeAt(step))}
            >
              {timeAt(step)}
              <span>
                {freeByStep[step] === null ? "free" : freeByStep[step] > 0 ? `${freeByStep[step]} free` : "full"}
              </span>
            </UnstyledButton>
          ))}
        </div>
      )}
    </Stack>
  );
}
