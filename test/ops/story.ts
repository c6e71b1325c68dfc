import { randomUUID } from "node:crypto";
import type { Person, TestServer } from "#test/support/index.ts";
import { importProblem, mutate, publishVersion, queueSolve, runEnded } from "#test/support/season.ts";
import { post, smallProblem } from "./support.ts";

/** Text that a careless dump would mangle. */
const AWKWARD = '广州 ✈ "quoted", back\\slash\ttab\r\n\\.\n\\N';

/** Plays a short season on a server with a worker, so that every table that Slotwright writes has rows. */
export async function playSeason(server: TestServer): Promise<Person> {
  const password = randomUUID();
  const administrator = await server.people.administrator({ password });
  const send = (field: string, selection = "__typename") => mutate(administrator, "", field, selection, {});
  await post(`${server.url}/api/auth/sign-in/email`, { email: administrator.email, password });

  const periodId = await importProblem(administrator, smallProblem(), "Simulated season", "first import");
  const { version } = await runEnded(administrator, await queueSolve(administrator, periodId));
  const sweep = await send(
    `sweep(input: { periodId: "${periodId}", taus: [0, 7.5], options: { gap: 0.5 } })`,
    "... on Run { id }",
  );
  await runEnded(administrator, sweep.id);
  await publishVersion(administrator, version.id);

  const { period, viewer } = await administrator.query(`{
    period(id: "${periodId}") { requests(first: 1) { nodes { id airline } } } viewer { user { id } } }`);
  const [request] = period.requests.nodes;
  const { organisationId } = await server.prisma.airline.findUniqueOrThrow({ where: { designator: request.airline } });
  const planner = await server.people.member(organisationId);
  await mutate(planner, "($id: ID!, $body: String!)", "addComment(requestId: $id, body: $body)", "__typename", {
    id: request.id,
    body: AWKWARD,
  });
  await send(`inviteMember(input: { email: "colleague@example.org" })`);
  await send(`issuePasswordReset(userId: "${viewer.user.id}")`);
  return administrator;
}
