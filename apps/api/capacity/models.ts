import type { FileProposal } from "#libs/coordination/drafts/index.ts";
import type { CapacityRow, DeclaredCapacity } from "#libs/domain/index.ts";

export type { DraftHeader as CapacityDeclarationModel } from "#libs/coordination/drafts/index.ts";
export type {
  CapacityRow as CapacityLimitModel,
  DeclaredBand as DeclaredBandModel,
  DeclaredCapacity as DeclaredCapacityModel,
  DeclaredQuota as DeclaredQuotaModel,
  DeclaredWindows as DeclaredWindowsModel,
} from "#libs/domain/index.ts";
export type ProposedCapacityModel = FileProposal<{ capacities: CapacityRow[] }>;
export type { CapacityBreach as CapacityBreachModel } from "#libs/coordination/capacity/index.ts";
export type ProposedDeclarationModel = FileProposal<{ declared: DeclaredCapacity }>;
