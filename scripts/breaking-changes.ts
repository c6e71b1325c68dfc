import { buildSchema, DangerousChangeType, findBreakingChanges, findDangerousChanges } from "graphql";

/** What a client of the `released` GraphQL schema would find broken in the `current` one. */
export function breakingChanges(released: string, current: string): string[] {
  const schemas = [buildSchema(released), buildSchema(current)] as const;
  const newDefaults = findDangerousChanges(...schemas).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [...findBreakingChanges(...schemas), ...newDefaults].map(({ description }) => description);
}
