import { useEffect, useState } from "react";

/** For a dialog that closes by being unmounted: the keyboard goes back to where it was. */
export function useReturnFocus(): void {
  const [opener] = useState(() => document.activeElement);
  useEffect(() => () => (opener as HTMLElement | null)?.focus({ preventScroll: true }), [opener]);
}
