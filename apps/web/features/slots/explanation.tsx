import { Stack, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { WINDOW_COLUMNS, windowInUrl, windowKey } from "#apps/web/features/capacity/window-load.tsx";
import { requestName } from "#apps/web/features/requests/request-name.tsx";
import type { SlotExplanationFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Sentence, Time, usePeriod } from "#apps/web/shell/index.ts";
import { Facts, Panel, plural, SimpleTable } from "#apps/web/ui/index.ts";

graphql(`
  fragment SlotExplanation on Explanation {
    summary
    blockedDateCount
    scenario
    nearestEarlier
    nearestLater
    windows {
      ...DemandWindow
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
  const {
    summary,
    blockedDateCount,
    scenario,
    nearestEarlier,
    nearestLater,
    windows,
    linkedRequest: linked,
  } = explanation;
  const view = { version: String(versionNumber), basis: "allocated", ...(scenario && { scenario }) };
  return (
    <Stack gap="sm">
      <Text>
        <Sentence text={summary} airport={airport} date={date} />
      </Text>
      <Facts
        facts={{
          "No room on": blockedDateCount > 0 && plural(blockedDateCount, "date"),
          "Linked to": linked && requestName(linked),
          "Guards against": scenario,
          "Room before": nearestEarlier && <Time value={nearestEarlier} airport={airport} date={date} />,
          "Room after": nearestLater && <Time value={nearestLater} airport={airport} date={date} />,
        }}
      />
      {windows.length > 0 && (
        <Panel flush>
          <SimpleTable
            label="Full windows"
            rows={windows}
            columns={WINDOW_COLUMNS}
            rowKey={windowKey}
            maxHeight={172}
            onOpen={(window) =>
              router.push(period.path(`demand?${new URLSearchParams({ ...windowInUrl(window), ...view })}`))
            }
          />
        </Panel>
      )}
    </Stack>
  );
}
