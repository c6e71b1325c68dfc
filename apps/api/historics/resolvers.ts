import * as historics from "#libs/coordination/historics/index.ts";
import { isoDate } from "#libs/domain/index.ts";
import { type Feature, listingPage, localPeriodId, namedFile, readOptions, withLocalIds } from "../platform/index.ts";

export const historicsFeature: Feature = {
  nodes: { Historic: historics.readHistoric },
  resolvers: {
    Historic: {
      otherAirport: ({ details }) => (details as historics.HistoricDetails).otherAirport,
      time: (historic) => historic.timeMinutes,
      dates: ({ days }) => days.map(isoDate),
      seriesKey: (historic) => (historics.isImported(historic) ? null : historic.seriesKey),
    },
    Period: {
      historics: (period, args, context) =>
        listingPage(args, historics.listHistorics(context, period, args.filter ?? {})),
      historicCounts: (period, _args, context) => historics.countHistorics(context, period),
      shl: (period, { airline }, context) => historics.exportShl(context, period, airline),
    },
    Mutation: {
      openNextSeason: (_root, { periodId, name, idempotencyKey }, context) =>
        historics.openNextSeason(context, { periodId: localPeriodId(periodId), name }, idempotencyKey),
      workOutHistorics: (_root, { periodId, dryRun }, context) =>
        historics.workOutHistorics(context, localPeriodId(periodId), dryRun),
      importHistorics: (_root, { periodId, file, options, dryRun }, context) =>
        historics.importHistorics(context, {
          periodId: localPeriodId(periodId),
          file: namedFile(file),
          options: readOptions(options),
          dryRun,
        }),
      sendHistorics: async (_root, { periodId, idempotencyKey }, context) => ({
        count: await historics.sendHistorics(context, localPeriodId(periodId), idempotencyKey),
      }),
      answerHistorics: async (_root, args, context) => ({
        count: await historics.answerHistorics(context, {
          ...args,
          periodId: localPeriodId(args.periodId),
          historics: args.historics && withLocalIds("Historic", "historics", args.historics),
        }),
      }),
      decideHistorics: async (_root, { input }, context) => ({
        count: await historics.decideHistorics(context, {
          ...input,
          periodId: localPeriodId(input.periodId),
          historics: withLocalIds("Historic", "historics", input.historics),
        }),
      }),
      submitHistorics: (_root, { periodId, airline, ...options }, context) =>
        historics.submitHistorics(context, { periodId: localPeriodId(periodId), airline }, options),
    },
  },
};
