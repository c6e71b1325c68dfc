// A declaration as the API takes it, checked and laid out.
import { checkWindows, type StoredCapacity, type WindowsForm, windowsOf } from "#libs/coordination/drafts/index.ts";
import { knownZones } from "#libs/coordination/periods/index.ts";
import { inInput, IssueList } from "#libs/coordination/platform/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import {
  agreementCheck,
  type CapacityRow,
  checkCapacitySize,
  checkDeclaredLimit,
  checkQuotaSize,
  type DeclaredBand,
  type DeclaredCapacity,
  type DeclaredLimit,
  type DeclaredQuota,
  type DeclaredWindows,
  withoutDefaults,
} from "#libs/domain/index.ts";
import { airportClocks, type Clock, layOutCapacity, unknownZone } from "#libs/formats/index.ts";

/** The fields that a form names as the domain does. It may give null for those that are optional. */
export type Given<T> = { readonly [Field in keyof T]: undefined extends T[Field] ? T[Field] | null : T[Field] };
type When = keyof ReturnType<typeof windowsOf> | "untilMinutes";
type BandForm<T> = Omit<WindowsForm, "to"> & { readonly until?: number | null } & Given<Omit<T, When>>;

export interface DeclaredForm {
  readonly windows?: readonly (WindowsForm & Given<Omit<DeclaredWindows, When>>)[] | null;
  readonly bands?: readonly BandForm<DeclaredBand>[] | null;
  readonly quotas?: readonly BandForm<DeclaredQuota>[] | null;
}

export function declaredOf({ windows, bands, quotas }: DeclaredForm, period: Period): DeclaredCapacity {
  function bandOf<T extends DeclaredBand>({ from, until, ...form }: BandForm<T>): T {
    const { toMinutes: _toMinutes, ...when } = windowsOf({ ...(form as WindowsForm), from }, period);
    return { ...withoutDefaults(form), ...when, untilMinutes: until ?? 0 } as DeclaredBand & T;
  }
  return {
    windows: (windows ?? []).map(({ from, to, ...form }) => ({
      ...withoutDefaults(form),
      ...windowsOf({ ...form, from, to }, period),
    })),
    bands: (bands ?? []).map(bandOf<DeclaredBand>),
    quotas: (quotas ?? []).map(bandOf<DeclaredQuota>),
  };
}

export async function localClocksOf(tx: Tx, { airportCodes }: Period): Promise<ReadonlyMap<string, Clock>> {
  return airportClocks(airportCodes, await knownZones(tx, airportCodes));
}

/** Refuses a declaration with errors. `pathOf` says where each of its lists stood in the input. */
export function checkDeclared(
  declared: DeclaredCapacity,
  period: Period,
  clocks: ReadonlyMap<string, Clock>,
  pathOf: (list: keyof DeclaredCapacity) => string,
): void {
  const issueList = new IssueList();
  const disagreeing = agreementCheck();
  function checkEach(path: string, entries: readonly DeclaredLimit[]): void {
    entries.forEach((entry, index) => {
      const issues = [...checkDeclaredLimit(entry, period), ...disagreeing(entry)];
      checkWindows(issueList, `${path}.${index}`, entry, period, issues);
      if (entry.localTime && period.airportCodes.includes(entry.airport) && !clocks.has(entry.airport))
        issueList.error({ field: `${path}.${index}.localTime` }, unknownZone(entry.airport));
    });
  }
  const sizes = [...checkCapacitySize(declared.windows, period), ...checkQuotaSize(declared.quotas, period)];
  const bandSizes = checkQuotaSize(declared.bands, period, "bands");
  const lists = { capacities: pathOf("windows"), bands: pathOf("bands"), quotas: pathOf("quotas") };
  if (issueList.add([...sizes, ...bandSizes], inInput("", lists))) {
    checkEach(lists.capacities, declared.windows);
    checkEach(lists.bands, declared.bands);
    checkEach(lists.quotas, declared.quotas);
  }
  issueList.refuseErrors();
}

/** The statement is kept beside its rows only where it cannot be read back from them. */
export function laidOut(
  declared: DeclaredCapacity,
  period: Period,
  clocks: ReadonlyMap<string, Clock>,
  path: string,
): StoredCapacity {
  const { capacities, quotas } = layOutCapacity(declared, period, clocks);
  const issueList = new IssueList();
  issueList.add([...checkCapacitySize(capacities, period), ...checkQuotaSize(quotas, period)], () => ({ field: path }));
  issueList.refuseErrors();
  const isPlain =
    declared.bands.length === 0 && ![...declared.windows, ...declared.quotas].some((row) => row.localTime);
  return { capacities, quotas, ...(!isPlain && { declared }) };
}

/** The rows of a declaration that need not be saved. Refuses one with errors, at their paths under `declared`. */
export async function validDeclaration(tx: Tx, period: Period, form: DeclaredForm): Promise<StoredCapacity> {
  const [declared, clocks] = [declaredOf(form, period), await localClocksOf(tx, period)];
  checkDeclared(declared, period, clocks, (list) => `declared.${list}`);
  return laidOut(declared, period, clocks, "declared");
}

export type RunwayForm = WindowsForm & Pick<CapacityRow, "kind" | "windowMinutes" | "stepMinutes" | "limit">;
