import type { DraftHeader, FileProposal } from "#libs/coordination/drafts/index.ts";
import type { CapacityRow } from "#libs/domain/index.ts";

export type CapacityDeclarationModel = DraftHeader;
export type CapacityLimitModel = CapacityRow;
export type ProposedCapacityModel = FileProposal<{ capacities: CapacityRow[] }>;
