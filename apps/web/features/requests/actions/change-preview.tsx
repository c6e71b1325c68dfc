import { Loader, Paper, ScrollArea, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { ChangeInPreviewFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Sentence } from "#apps/web/shell/index.ts";
import { SeriesDates, Warnings } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { requestName, RequestTime, turnaroundName } from "../request-name.tsx";
import type { Preview } from "./use-preview.ts";

graphql(`
  fragment ChangeInPreview on ChangePreview {
    requests {
      follows
      time
      firstDate
      lastDate
      days
      heldTime
      status
      request {
        ...RequestName
        heldTime
      }
    }
    turnarounds {
      arrival {
        ...RequestName
      }
      departure {
        ...RequestName
      }
      before {
        ...GroundTimes
      }
      after {
        ...GroundTimes
      }
    }
  }
`);

const MAX_LINES = 200;

type RequestChange = ChangeInPreviewFragment["requests"][number];
type TurnaroundChange = ChangeInPreviewFragment["turnarounds"][number];

function SlotOutcome({ request, heldTime, status }: RequestChange): ReactNode {
  const held = <RequestTime request={request} value={heldTime ?? request.heldTime} />;
  const waits = status === "WAITLISTED" || status === "COUNTERED";
  if (heldTime === null && request.heldTime !== null) return <>Hands back its slot at {held}.</>;
  if (heldTime === null) return waits && "Waits, with no slot yet.";
  if (heldTime !== request.heldTime) return <>Gets {held} at once.</>;
  return (
    <>
      Keeps its slot at {held}
      {waits && " while it waits"}.
    </>
  );
}

function RequestLine({ change }: { change: RequestChange }): ReactNode {
  const { request, follows, time, status } = change;
  const hasNewDates = (["firstDate", "lastDate", "days"] as const).some((name) => change[name] !== request[name]);
  return (
    <div>
      <strong>{requestName(request)}</strong>
      {follows && " (linked)"}
      {status === "WITHDRAWN" && ": withdrawn"}
      {time !== request.time && (
        <>
          : <RequestTime request={request} value={request.time} /> → <RequestTime request={request} value={time} />
        </>
      )}
      {hasNewDates && (
        <>
          , on <SeriesDates series={change} />
        </>
      )}
      <Text size="xs" c="dimmed">
        <SlotOutcome {...change} />
      </Text>
    </div>
  );
}

function describeGroundTime({ before, after }: TurnaroundChange): string {
  if (!after) return "ends, and its other leg stays on its own";
  if (before?.heldMinutes != null && after.heldMinutes === null) return "loses its slots";
  const was = before?.heldMinutes ?? before?.requestedMinutes;
  const minutes = after.ifGrantedMinutes ?? after.heldMinutes ?? after.requestedMinutes;
  const change = was === undefined || was === minutes ? `stays ${minutes}` : `${was} → ${minutes}`;
  return `ground time ${change} min${after.ifGrantedMinutes === null ? "" : ", if granted"}`;
}

/** Each request that a change reaches, from and to, and the ground times. `refused` once the dialog says so itself. */
export function ChangePreview({ of, refused }: { of: Preview; refused?: unknown }): ReactNode {
  const { loading, preview, warnings, message } = of;
  if (loading) return <Loader size="sm" type="dots" role="status" aria-label="Checking what would change" />;
  if (message && !refused) {
    return (
      <Text role="status">
        This would be refused: <Sentence text={message} />
      </Text>
    );
  }
  if (!preview || preview.requests.length === 0) return null;
  const { turnarounds } = preview;
  const followers = preview.requests.filter(({ follows }) => follows);
  // In a long list, what the user did not choose matters most.
  const requests =
    preview.requests.length > MAX_LINES
      ? [...followers, ...preview.requests.filter(({ follows }) => !follows)]
      : preview.requests;
  const hidden = Math.max(0, requests.length - MAX_LINES) + Math.max(0, turnarounds.length - MAX_LINES);
  return (
    <>
      <Paper withBorder p="sm" role="group" aria-label="What would change">
        <Text fw={600} mb={4}>
          What would change{followers.length > 0 && `, with ${counted(followers.length, "linked request")}`}
        </Text>
        <ScrollArea.Autosize mah={240} type="auto" viewportProps={{ tabIndex: 0 }}>
          <Stack gap={4}>
            {requests.slice(0, MAX_LINES).map((change) => (
              <RequestLine key={change.request.id} change={change} />
            ))}
            {turnarounds.slice(0, MAX_LINES).map((one) => (
              <div key={one.arrival.id + one.departure.id}>
                <strong>{turnaroundName(one.arrival, one.departure)}</strong>: {describeGroundTime(one)}
              </div>
            ))}
            {hidden > 0 && <Text c="dimmed">And {counted(hidden, "more change")}.</Text>}
          </Stack>
        </ScrollArea.Autosize>
      </Paper>
      <Warnings warnings={warnings} />
    </>
  );
}
