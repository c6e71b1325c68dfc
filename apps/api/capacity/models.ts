import type { CapacityDeclaration } from "#libs/db/index.ts";
import type { CapacityRow } from "#libs/domain/index.ts";

/** Without its rows, which can be many and are read only when selected. */
export type CapacityDeclarationModel = Omit<CapacityDeclaration, "rows">;
export type CapacityLimitModel = CapacityRow;
