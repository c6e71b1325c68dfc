import { IconFileUpload, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { LinkButton } from "#apps/web/ui/index.ts";

/** The two ways to ask for slots. `quiet` where the page has a more pressing button. */
export function SubmitButtons({ quiet }: { quiet?: boolean }): ReactNode {
  const period = usePeriod();
  if (!period.viewerCanSubmit) return null;
  return (
    <>
      <LinkButton variant="default" href={period.path("import")} leftSection={<IconFileUpload size={15} />}>
        Import
      </LinkButton>
      <LinkButton
        variant={quiet ? "default" : "filled"}
        href={period.path("requests/new")}
        leftSection={<IconPlus size={15} />}
      >
        New request
      </LinkButton>
    </>
  );
}
