export { answerHistorics, decideHistorics, sendHistorics } from "./agreement.ts";
export { type HistoricDetails, isImported } from "./proposals.ts";
export { countHistorics, exportShl, type ListedHistoric, listHistorics, readHistoric } from "./queries.ts";
export { importHistorics, openNextSeason, workOutHistorics } from "./sources.ts";
export { submitHistorics } from "./submit.ts";
