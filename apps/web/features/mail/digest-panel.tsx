import { Checkbox } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Panel } from "#apps/web/ui/index.ts";
import { useMailService } from "./mail-service.ts";

const DIGEST = graphql(`
  query OwnDigest {
    viewer {
      getsDigest
    }
  }
`);

const SET_DIGEST = graphql(`
  mutation SetDigest($on: Boolean!) {
    setDigest(on: $on) {
      __typename
      ...Refused
    }
  }
`);

export function DigestPanel(): ReactNode {
  const service = useMailService();
  const viewer = useLiveQuery(DIGEST, {}).data?.viewer;
  const set = useAction(SET_DIGEST, { success: "Saved.", toastRefusal: true });
  if (!service || !viewer) return null;
  return (
    <Panel title="Mail">
      <Checkbox
        label="Send me a digest of open offers and deadlines"
        description="At most once a day, and only when there is news or something is due soon."
        checked={viewer.getsDigest}
        onChange={({ currentTarget }) => void set.run({ on: currentTarget.checked })}
      />
    </Panel>
  );
}
