import { onExpiredSignIn, watchSignIn } from "./session.ts";

let session;
let asked;

beforeEach(() => {
  [session, asked] = [null, 0];
  jest.spyOn(globalThis, "fetch").mockImplementation(async () => Response.json(session));
  onExpiredSignIn(async () => {
    asked += 1;
    session = { user: {} };
  });
});

afterEach(() => jest.restoreAllMocks());

test("operations that find the sign-in expired share one question", async () => {
  expect(await Promise.all([watchSignIn()(), watchSignIn()()])).toEqual([true, true]);
  expect(asked).toBe(1);
});

test("an operation that left before the new sign-in, and is answered after it, is sent again", async () => {
  const slow = watchSignIn();
  await watchSignIn()();
  expect(await slow()).toBe(true);
  expect(asked).toBe(1);
});

test("a null answer to somebody who is signed in stands", async () => {
  session = { user: {} };
  expect(await watchSignIn()()).toBe(false);
  expect(asked).toBe(0);
});
