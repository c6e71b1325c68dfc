import { Stack, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { demandPage, WindowsTable } from "#apps/web/features/capacity/window-load.tsx";
import { requestName } from "#apps/web/features/requests/request-name.tsx";
import type { SlotExplanationFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Sentence, Time, usePeriod } from "#apps/web/shell/index.ts";
import { Facts } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";

graphql(`
  fragment SlotExplanation on Explanation {
    summary
    blockedDateCount
    scenario
    nearestEarlier
    nearestLater
    windows {
      ...WindowLoadRow
    }
    linkedRequest {
      airline
      flight
      airport
      kind
    }
  }
`);

interface ExplanationProps {
  readonly explanation: SlotExplanationFragment;
  readonly airport: string;
  /** The series' first. */
  readonly date: string;
  readonly versionNumber: number;
}

/** Why a request does not have its time. */
export function ExplanationView({ explanation, airport, date, versionNumber }: ExplanationProps): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const { summary, blockedDateCount, scenario, nearestEarlier, nearestLater, windows, linkedRequest } = explanation;
  const view = { version: String(versionNumber), basis: "allocated", ...(scenario && { scenario }) };
  return (
    <Stack gap="sm">
      <Text>
        <Sentence text={summary} airport={airport} date={date} />
      </Text>
      <Facts
        facts={{
          "No room on": blockedDateCount > 0 && counted(blockedDateCount, "date"),
          "Linked to": linkedRequest && requestName(linkedRequest),
          "Guards against": scenario,
          "Room before": nearestEarlier && <Time value={nearestEarlier} airport={airport} date={date} />,
          "Room after": nearestLater && <Time value={nearestLater} airport={airport} date={date} />,
        }}
      />
      <WindowsTable
        label="Full windows"
        windows={windows}
        onOpen={(window) => router.push(period.path(demandPage(window, view)))}
      />
    </Stack>
  );
}
