import type { FileProposal } from "#libs/coordination/drafts/index.ts";
import type { CapacityRow } from "#libs/domain/index.ts";

export type { DraftHeader as CapacityDeclarationModel } from "#libs/coordination/drafts/index.ts";
export type { CapacityRow as CapacityLimitModel } from "#libs/domain/index.ts";
export type ProposedCapacityModel = FileProposal<{ capacities: CapacityRow[] }>;
export type { CapacityBreach as CapacityBreachModel } from "#libs/coordination/capacity/index.ts";
