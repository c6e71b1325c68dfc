import loadHighs, { type Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** HiGHS, loaded once in each thread and only when a solve needs it. */
export function highsRuntime(): Promise<Highs> {
  return (loading ??= loadHighs());
}
