import type { ReactNode } from "react";
import { NONE } from "#apps/web/ui/format.ts";
import { TextLink } from "#apps/web/ui/index.ts";
import { usePeriod } from "./period.ts";

export function VersionLink({ version }: { version: { readonly number: number } | null }): ReactNode {
  const period = usePeriod();
  return version ? (
    <TextLink href={period.path(`versions/${version.number}`)}>Version {version.number}</TextLink>
  ) : (
    NONE
  );
}
