import { Alert, Button, Group, Text } from "@mantine/core";
import { type ReactNode, useContext } from "react";
import { flushSync } from "react-dom";
import type { ProblemFragment, ReadOptionsInput } from "#apps/web/generated/graphql.ts";
import { PeriodContext } from "#apps/web/shell/period.ts";
import { counted, STEP_MINUTES } from "#libs/domain/index.ts";

/** With more, the airport is typed among the other options. */
const MAX_AIRPORT_BUTTONS = 8;

interface QuickFixesProps {
  readonly problems: readonly ProblemFragment[];
  onFix(options: ReadOptionsInput): void;
}

/** The errors that one click settles. In a dialog the click also submits it, so that the file is read again. */
export function QuickFixes({ problems, onFix }: QuickFixesProps): ReactNode {
  const airports = useContext(PeriodContext)?.airportCodes ?? [];
  const offGrid = problems.filter(({ option }) => option === "roundTimes").length;
  const asksAirport = problems.some(({ option }) => option === "airport");
  // A submit button would also take the Enter key, and so settle what the user has not chosen.
  function apply(fix: ReadOptionsInput, form: HTMLFormElement | null): void {
    flushSync(() => onFix(fix));
    form?.requestSubmit();
  }
  const button = (label: string, fix: ReadOptionsInput): ReactNode => (
    <Button key={label} size="xs" onClick={({ currentTarget }) => apply(fix, currentTarget.form)}>
      {label}
    </Button>
  );
  return (
    <>
      {offGrid > 0 && (
        <Fix
          text={`${counted(offGrid, "time is", "times are")} off the ${STEP_MINUTES}-minute grid that slots are on.`}
        >
          {button(`Round to the nearest ${STEP_MINUTES} minutes`, { roundTimes: true })}
        </Fix>
      )}
      {asksAirport && airports.length > 0 && airports.length <= MAX_AIRPORT_BUTTONS && (
        <Fix text="The file does not name its airport.">
          {airports.map((airport) => button(`It is for ${airport}`, { airport }))}
        </Fix>
      )}
    </>
  );
}

function Fix({ text, children }: { text: string; children: ReactNode }): ReactNode {
  return (
    <Alert color="yellow" py="xs">
      <Group gap="xs">
        <Text mr="xs">{text}</Text>
        {children}
      </Group>
    </Alert>
  );
}
