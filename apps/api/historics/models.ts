export type { ListedHistoric as HistoricModel } from "#libs/coordination/historics/index.ts";
