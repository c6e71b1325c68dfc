import { Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { GroundTimesFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";

graphql(`
  fragment GroundTimes on GroundTime {
    requestedMinutes
    heldMinutes
    changeMinutes
    ifGrantedMinutes
  }
`);

/** `Ground time 35 min`, or with a flag `Ground time 210 min, up from 35`. */
export function GroundTime({ times }: { times: GroundTimesFragment | null | undefined }): ReactNode {
  if (!times) return null;
  const { requestedMinutes, heldMinutes, changeMinutes } = times;
  if (!changeMinutes) {
    return (
      <Text span inherit c="dimmed">
        Ground time {requestedMinutes} min
      </Text>
    );
  }
  return (
    <Text span inherit fw={600} title={`Requested: ${requestedMinutes} min on the ground. Held: ${heldMinutes} min.`}>
      <IconAlertTriangle size={13} color="var(--mantine-color-orange-7)" style={{ verticalAlign: -2 }} aria-hidden />{" "}
      Ground time {heldMinutes} min, {changeMinutes > 0 ? "up" : "down"} from {requestedMinutes}
    </Text>
  );
}
