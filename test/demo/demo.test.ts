import { loadDemo } from "#libs/coordination/demo/index.ts";
import { startServer } from "#test/support/index.ts";

test("the demo is not added to a database in use", async () => {
  const server = await startServer();
  try {
    await server.people.airline(["CZ"]);
    await loadDemo(server.services);
    expect(await server.prisma.user.count({ where: { isDemo: true } })).toBe(0);
    expect(await server.prisma.period.count()).toBe(0);
  } finally {
    await server.stop();
  }
});
