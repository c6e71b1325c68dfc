import { useEffect, useState } from "react";

export interface DemoAccount {
  readonly name: string;
  readonly email: string;
  readonly organisation: string | null;
  readonly kind: "coordinator" | "airline" | "airport" | "administrator";
}

/** Those who can sign in with one click: nobody, outside the demo. */
export function useDemoAccounts(): readonly DemoAccount[] {
  const [accounts, setAccounts] = useState<readonly DemoAccount[]>([]);
  useEffect(() => {
    fetch("/api/demo/accounts")
      .then((response) => (response.ok ? response.json() : []))
      .then(setAccounts, () => setAccounts([]));
  }, []);
  return accounts;
}
