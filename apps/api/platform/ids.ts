import { notFound } from "#libs/coordination/platform/index.ts";

const ID_PATTERN = /^(\w+):([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/;

export function globalId(type: string, uuid: string): string {
  return Buffer.from(`${type}:${uuid}`).toString("base64url");
}

export function parseGlobalId(id: string): { type: string; uuid: string } | null {
  const match = ID_PATTERN.exec(Buffer.from(id, "base64url").toString());
  return match && { type: match[1], uuid: match[2] };
}

/** The row id inside a global id, or null where that names anything else. */
export function tryLocalId(type: string, id: string): string | null {
  const parsed = parseGlobalId(id);
  return parsed?.type === type ? parsed.uuid : null;
}

export function localId(type: string, id: string, field?: string): string {
  const uuid = tryLocalId(type, id);
  if (uuid === null) throw notFound(type.replace(/\B[A-Z]/g, " $&").toLowerCase(), field);
  return uuid;
}

export function optionalLocalId(type: string, id: string | null | undefined, field: string): string | undefined {
  return id == null ? undefined : localId(type, id, field);
}

export function localPeriodId(periodId: string): string {
  return localId("Period", periodId, "periodId");
}

/** Puts row ids in place of the global ones in the list of inputs at `field`. */
export function withLocalIds<Input extends { readonly id: string }>(
  type: string,
  field: string,
  inputs: readonly Input[],
): Input[] {
  return inputs.map((input, index) => ({ ...input, id: localId(type, input.id, `${field}.${index}.id`) }));
}
