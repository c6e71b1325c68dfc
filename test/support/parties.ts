import type { Member } from "./people.ts";
import { type ServerOptions, startServer, type TestServer } from "./server.ts";

/** A server with the coordinator of CAN and SZX, and a planner of each of two airlines. */
export interface Parties {
  readonly server: TestServer;
  readonly coordinator: Member;
  readonly cz: Member;
  readonly mu: Member;
}

export async function createParties(server: TestServer): Promise<Parties> {
  return {
    server,
    coordinator: await server.people.coordinator(["CAN", "SZX"], { name: "Coordinator" }),
    cz: await server.people.airline(["CZ"], { name: "CZ planner" }),
    mu: await server.people.airline(["MU"], { name: "MU planner" }),
  };
}

/** A server for one test file. The parties are filled in before its first test. */
export function useParties(options?: ServerOptions): Parties {
  const parties = {} as Parties;
  beforeAll(async () => void Object.assign(parties, await createParties(await startServer(options))));
  afterAll(() => parties.server.stop());
  return parties;
}
