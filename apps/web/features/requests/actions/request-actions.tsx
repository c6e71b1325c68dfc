import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ReviewDialog, type Reviewed } from "./review-dialog.tsx";
import { SplitDialog } from "./split-dialog.tsx";
import { WithdrawDialog } from "./withdraw-dialog.tsx";

type Subject = Reviewed & { readonly viewerCanAmend: boolean; readonly viewerCanReview: boolean };

const ACTIONS = [
  { label: "Review", right: "viewerCanReview", Dialog: ReviewDialog },
  { label: "Split", right: "viewerCanAmend", Dialog: SplitDialog },
  { label: "Withdraw", right: "viewerCanAmend", Dialog: WithdrawDialog },
] as const;

/** What can be done to one request or to many. */
export function RequestActions({ requests, onDone }: { requests: readonly Subject[]; onDone?(): void }): ReactNode {
  const [open, setOpen] = useState<(typeof ACTIONS)[number] | null>(null);
  function done(): void {
    setOpen(null);
    onDone?.();
  }
  return (
    <>
      {ACTIONS.filter(({ right }) => requests.every((request) => request[right])).map((action) => (
        <Button key={action.label} variant="default" onClick={() => setOpen(action)}>
          {action.label}
        </Button>
      ))}
      {open && <open.Dialog requests={requests} onDone={done} onClose={() => setOpen(null)} />}
    </>
  );
}
