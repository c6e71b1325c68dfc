import { type Cast, gatherCast } from "#test/rounds/support/season.ts";
import { type ServerOptions, startServer } from "./server.ts";

/** A server for one test file. The cast is filled in before its first test. */
export function useCast(options?: ServerOptions): Cast {
  const cast = {} as Cast;
  beforeAll(async () => void Object.assign(cast, await gatherCast(await startServer(options))));
  afterAll(() => cast.server.stop());
  return cast;
}
