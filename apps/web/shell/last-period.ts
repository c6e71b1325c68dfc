import { useLocalStorage } from "@mantine/hooks";
import { useViewer } from "./viewer.tsx";

/** The period that this user last had open in this browser; empty if none. */
export function useLastPeriodId(): [string, (id: string) => void] {
  const key = `slotwright-period-${useViewer().user.id}`;
  const [id, setId] = useLocalStorage({ key, defaultValue: "", getInitialValueInEffect: false, sync: false });
  return [id, setId];
}
