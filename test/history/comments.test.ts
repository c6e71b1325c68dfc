import { openPeak, send, useParties } from "#test/support/index.ts";

const parties = useParties();

test("a comment has a length", async () => {
  const { season, noon } = await openPeak(parties);
  await season.allocate();
  for (const body of [" ", "x".repeat(5001)]) {
    expect(await send(parties.cz, "addComment", { requestId: noon, body })).toMatchObject({
      problems: [{ field: "body" }],
    });
  }
});
