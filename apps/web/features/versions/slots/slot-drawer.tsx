import { Anchor, Divider, Drawer, Stack, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { IMMUTABLE, useLiveQuery } from "#apps/web/client/index.ts";
import { describeRoute, requestName } from "#apps/web/features/requests/request-name.tsx";
import { ExplanationView, nearestMinutes } from "#apps/web/features/slots/explanation.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { Time, usePeriod } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { Empty, Facts, Loaded, SeriesDates, Shift, useReturnFocus, useUrlState } from "#apps/web/ui/index.ts";
import type { Version } from "../version.ts";
import { SlotTime } from "./slot-columns.tsx";
import { SlotEditor } from "./slot-editor.tsx";

const SLOT = graphql(`
  query SlotDetail($id: ID!, $number: Int!, $requestId: ID!) {
    period(id: $id) {
      version(number: $number) {
        slot(requestId: $requestId) {
          ...SlotBasics
          explanation {
            ...SlotExplanation
          }
        }
      }
    }
  }
`);

interface SlotDrawerProps {
  readonly version: Version;
  readonly latestNumber: number;
  readonly requestId: string;
  onClose(): void;
}

export function SlotDrawer({ version, latestNumber, requestId, onClose }: SlotDrawerProps): ReactNode {
  useReturnFocus();
  const url = useUrlState();
  const query = useLiveQuery(SLOT, { id: usePeriod().id, number: version.number, requestId }, IMMUTABLE);
  const slot = query.data?.period?.version?.slot;
  const title = slot ? requestName(slot.terms) : "Slot";
  return (
    <Drawer opened size={580} title={title} onClose={onClose}>
      <Loaded query={query}>
        {() => {
          if (!slot)
            return (
              <Empty title={`Version ${version.number} has no such slot`}>
                Close this, and choose one from the list.
              </Empty>
            );
          const { airport, firstDate } = slot.terms;
          return (
            <Stack gap="md">
              <Facts
                facts={{
                  Route: slot.terms.otherAirport && describeRoute(slot.terms),
                  Dates: <SeriesDates series={slot.terms} />,
                  "Priority class": inWords(slot.priorityClass),
                  Requested: <Time value={slot.terms.time} airport={airport} date={firstDate} />,
                  [`In version ${version.number}`]: <SlotTime slot={slot} />,
                  Shift: slot.shiftMinutes ? <Shift minutes={slot.shiftMinutes} /> : null,
                  Request: (
                    <Anchor component="button" type="button" inherit onClick={() => url.set({ request: requestId })}>
                      {slot.terms.reference}: its history and comments
                    </Anchor>
                  ),
                }}
              />
              {slot.explanation && (
                <>
                  <Divider />
                  <Title order={3}>Why</Title>
                  <ExplanationView
                    explanation={slot.explanation}
                    airport={airport}
                    date={firstDate}
                    versionNumber={version.number}
                  />
                </>
              )}
              {version.viewerCanEdit && (
                <>
                  <Divider />
                  <Title order={3}>Change it by hand</Title>
                  <SlotEditor
                    version={version}
                    latestNumber={latestNumber}
                    slot={slot}
                    freeTimes={slot.explanation ? nearestMinutes(slot.explanation).filter((time) => time !== null) : []}
                  />
                </>
              )}
            </Stack>
          );
        }}
      </Loaded>
    </Drawer>
  );
}
