import * as requests from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { groupBy } from "#libs/domain/index.ts";
import { type Context, defineLoader, type Feature } from "../platform/index.ts";
import { inForceIn, readsCorrespondenceOf, visibleRequest } from "./loaders.ts";
import type { LinkModel } from "./models.ts";

const linksAt = defineLoader(async ({ db }, ids) => requests.linksByEnd(await requests.linksOf(db.prisma, ids)));

const publishedLinksAt = defineLoader<LinkModel[], Request>(async ({ db }, rows) => {
  const byPeriod = [...groupBy(rows, ({ periodId }) => periodId)].map(([periodId, own]) =>
    requests.publishedLinks(
      db.prisma,
      periodId,
      own.map(({ reference }) => reference),
    ),
  );
  const at = requests.linksByEnd((await Promise.all(byPeriod)).flat());
  return ({ id }) => at(id);
});

const otherLegOf = defineLoader(async ({ db }, ids) => {
  const legs = await requests.otherLegsOf(db.prisma, ids);
  return (id) => legs.get(id) ?? null;
});

async function linksOf(context: Context, request: Request): Promise<LinkModel[]> {
  if (await readsCorrespondenceOf(context, request)) return linksAt(context, request.id);
  return request.heldTimeMinutes === null ? [] : publishedLinksAt(context, request);
}

async function groundTimeOf(context: Context, link: LinkModel): Promise<requests.GroundTime | null> {
  if (!requests.isTurnaround(link)) return null;
  const [from, to] = await Promise.all([link.fromId, link.toId].map((id) => visibleRequest(context, id)));
  return from && to && requests.groundTimeOf({ ...link, from, to }, (await inForceIn(context, from.periodId))?.index);
}

export const linksFeature: Feature = {
  resolvers: {
    SlotRequest: {
      links: (request, _args, context) => linksOf(context, request),
      otherLeg: async (request, _args, context) =>
        (await readsCorrespondenceOf(context, request)) ? otherLegOf(context, request.id) : null,
      async groundTime(request, _args, context) {
        const times = await Promise.all((await linksOf(context, request)).map((link) => groundTimeOf(context, link)));
        const change = ({ changeMinutes }: requests.GroundTime): number => Math.abs(changeMinutes ?? 0);
        return times.filter((time) => time !== null).sort((a, b) => change(b) - change(a))[0];
      },
    },
    Link: {
      kind: (link) => (requests.isTurnaround(link) ? "turnaround" : "flight"),
      from: ({ fromId }, _args, context) => visibleRequest(context, fromId),
      to: ({ toId }, _args, context) => visibleRequest(context, toId),
      groundTime: (link, _args, context) => groundTimeOf(context, link),
    },
    RequestPreview: {
      request: ({ before }) => before,
      time: ({ after }) => after.timeMinutes,
      firstDate: ({ after }) => after.firstDate,
      lastDate: ({ after }) => after.lastDate,
      days: ({ after }) => after.days,
      heldTime: ({ after }) => after.heldTimeMinutes,
      status: ({ after }) => after.status,
    },
  },
};
