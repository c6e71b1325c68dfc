import {
  announce,
  audit,
  type Call,
  changeAsCoordinator,
  inInput,
  IssueList,
  normalCode,
  RevisionConflict,
} from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import { checkRegime, type Regime, regimeWith } from "#libs/domain/index.ts";
import { canonicalAirport } from "#libs/formats/index.ts";

interface RegimeEdit {
  readonly periodId: string;
  readonly expectedRevision: number;
  /** What is left out stays, and null goes back to the default. */
  readonly regime: { readonly [Name in keyof Regime]?: Regime[Name] | null };
}

export function regimeOf({ regime }: Pick<Period, "regime">): Regime {
  return regimeWith(regime as Partial<Regime>);
}

export function updateRegime(call: Call, input: RegimeEdit): Promise<Period> {
  const { periodId } = input;
  return changeAsCoordinator(call, { action: "updateRegime", periodId, input }, async (change) => {
    const { tx, period } = change;
    if (period.revision !== input.expectedRevision) throw new RevisionConflict("The period", period.revision);
    const stated = Object.entries({ ...(period.regime as object), ...input.regime }).flatMap(([name, value]) =>
      value == null ? [] : [[name, Array.isArray(value) ? value.map(normalCode) : value]],
    );
    const regime = Object.fromEntries(stated);
    const [was, is] = [regimeOf(period), regimeWith(regime)];
    const issueList = new IssueList();
    issueList.add(checkRegime(is), inInput("regime"));
    const own = period.airportCodes.map(canonicalAirport);
    const outside =
      input.regime.airportSystem && is.airportSystem.find((code) => !own.includes(canonicalAirport(code)));
    if (outside)
      issueList.error(
        { field: "regime.airportSystem" },
        `${outside} is not coordinated in this period, so its slots cannot be counted.`,
      );
    issueList.refuseErrors();
    const changed = (Object.keys(is) as (keyof Regime)[])
      .filter((name) => String(was[name]) !== String(is[name]))
      .map((name) => `${name} from ${String(was[name]) || "none"} to ${String(is[name]) || "none"}`);
    await audit(change, { summary: `Changed in the regime: ${changed.join("; ") || "nothing"}.` });
    await announce(tx, periodId, "period", "everyone");
    return tx.period.update({ where: { id: periodId }, data: { regime, revision: { increment: 1 } } });
  });
}
