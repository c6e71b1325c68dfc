import type { Locate, PeriodChange } from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import { operatingDays, type SeriesDates } from "#libs/domain/index.ts";
import { linkValuesOf } from "./check.ts";
import { linksOf } from "./read.ts";
import { datesOf, valuesOf } from "./values.ts";
import type { RequestChanges } from "./types.ts";

interface Division {
  readonly current: Request;
  /** Together they are its dates. The first keeps its id; part n gets the key `${id}/${n}`. */
  readonly parts: readonly SeriesDates[];
  readonly locate: Locate;
}

function partKey(id: string, index: number): string {
  return index === 0 ? id : `${id}/${index}`;
}

/** Makes each part a request of its own, with the links that still join it on some date. */
export async function planDivisions({ tx }: PeriodChange, divisions: readonly Division[]): Promise<RequestChanges> {
  const byId = new Map(divisions.map((division) => [division.current.id, division]));
  const links = await linksOf(tx, [...byId.keys()]);
  const partsOf = (row: Request): readonly SeriesDates[] => byId.get(row.id)?.parts ?? [row];
  return {
    revise: divisions.map(({ current, parts, locate }) => ({
      current,
      values: { ...valuesOf(current), ...datesOf(parts[0]) },
      action: "split",
      locate,
    })),
    add: divisions.flatMap(({ current, parts, locate }) =>
      parts.slice(1).map((dates, index) => ({
        key: partKey(current.id, index + 1),
        values: { ...valuesOf(current), ...datesOf(dates) },
        splitFrom: current,
        locate,
      })),
    ),
    unlink: links,
    link: links.flatMap((link) => {
      const { locate } = (byId.get(link.fromId) ?? byId.get(link.toId)) as Division;
      return partsOf(link.from).flatMap((from, fromIndex) => {
        const days = new Set(operatingDays(from));
        return partsOf(link.to).flatMap((to, toIndex) =>
          operatingDays(to, link.dayOffset).some((day) => days.has(day))
            ? [
                {
                  ...linkValuesOf(link),
                  from: partKey(link.fromId, fromIndex),
                  to: partKey(link.toId, toIndex),
                  locate,
                },
              ]
            : [],
        );
      });
    }),
  };
}
