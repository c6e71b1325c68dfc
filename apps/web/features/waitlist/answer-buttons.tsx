import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { type NamedRequest, requestsName } from "#apps/web/features/requests/request-name.tsx";
import { GrantButton } from "./grant-button.tsx";
import { OfferDialog } from "./offer-dialog.tsx";
import { RefuseDialog } from "./refuse-dialog.tsx";

const DIALOGS = { offer: OfferDialog, refuse: RefuseDialog };

type Waiting = NamedRequest & { readonly instantCheck?: { readonly fits: boolean } | null };

interface Answering {
  buttons(requests: readonly Waiting[], inRow?: boolean): ReactNode;
  /** Render it outside the rows, which come and go as the list is read again. */
  readonly dialog: ReactNode;
}

/** The coordinator's answers to waiting requests: grant, offer another time, or refuse. */
export function useAnswerButtons(onDone?: () => void): Answering {
  const [open, setOpen] = useState<{ answer: keyof typeof DIALOGS; requests: readonly Waiting[] }>();
  const close = (): void => setOpen(undefined);

  function buttons(requests: readonly Waiting[], inRow?: boolean): ReactNode {
    const name = requestsName(requests);
    const fitting = requests.filter(({ instantCheck }) => instantCheck?.fits);
    const look = (label: string): object => (inRow ? { size: "xs", px: 8, tabIndex: -1, "aria-label": label } : {});
    return (
      <>
        {fitting.length > 0 && (
          <GrantButton requests={fitting} inRow={inRow} partial={fitting.length < requests.length} onDone={onDone} />
        )}
        <Button
          variant="default"
          {...look(`Offer ${name} another time`)}
          onClick={() => setOpen({ answer: "offer", requests })}
        >
          {inRow ? "Offer" : "Offer another time"}
        </Button>
        <Button variant="default" {...look(`Refuse ${name}`)} onClick={() => setOpen({ answer: "refuse", requests })}>
          Refuse
        </Button>
      </>
    );
  }

  function done(): void {
    close();
    onDone?.();
  }
  const Dialog = open && DIALOGS[open.answer];
  return { buttons, dialog: Dialog && <Dialog requests={open.requests} onDone={done} onClose={close} /> };
}
