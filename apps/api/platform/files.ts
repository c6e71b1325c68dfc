import type { NamedFile, ReadOptions } from "#libs/formats/index.ts";
import type { FileInput, ReadOptionsInput } from "../generated/types.ts";

export function namedFile({ name, content }: FileInput): NamedFile {
  return { name, bytes: content };
}

export function readOptions(input: ReadOptionsInput | null | undefined): ReadOptions {
  const { dateOrder, columns, ...others } = input ?? {};
  return {
    ...Object.fromEntries(Object.entries(others).filter(([, value]) => value != null)),
    dateOrder: dateOrder ? ({ day_first: "dmy", month_first: "mdy" } as const)[dateOrder] : undefined,
    columns: columns?.map(({ heading, position, field }) => ({
      heading: heading ?? undefined,
      position: position ?? undefined,
      field,
    })),
  };
}
