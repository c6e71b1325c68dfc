import { randomUUID } from "node:crypto";
import { createApiKey, createUser } from "#libs/coordination/platform/auth/index.ts";
import type { MemberRole, Organisation, OrganisationKind, Tx } from "#libs/db/index.ts";
import { Client } from "./client.ts";

export interface PersonOptions {
  readonly name?: string;
  readonly email?: string;
  /** Hashing one is slow, so give it only to somebody who signs in. */
  readonly password?: string;
  readonly role?: MemberRole;
}

/** A client with an API key. Its ids are the database's, not global ones. */
export interface Person extends Client {
  readonly userId: string;
  readonly name: string;
  readonly email: string;
  readonly key: string;
}

export interface Member extends Person {
  readonly organisationId: string;
}

/** Writes people straight to the database, and gives each a client for the server at `url`. */
export class People {
  constructor(
    private readonly prisma: Tx,
    private readonly url: string,
  ) {}

  administrator(options: PersonOptions = {}): Promise<Person> {
    return this.person({ name: "Administrator", ...options }, true);
  }

  /** A member of a new airline. */
  async airline(designators: string[], options: PersonOptions = {}): Promise<Member> {
    const { id, name } = await this.organisation("airline", `Airline ${designators.join(" ")}`);
    await this.prisma.airline.createMany({
      data: designators.map((designator) => ({ designator, organisationId: id })),
    });
    return this.member(id, { name: `${name} planner`, ...options });
  }

  /** A member of a new coordinator. Unknown airports are created, with no time zone. */
  coordinator(airports: string[], options: PersonOptions = {}): Promise<Member> {
    return this.withAirports("coordinator", airports, options);
  }

  /** A member of a new airport operator. */
  airport(airports: string[], options: PersonOptions = {}): Promise<Member> {
    return this.withAirports("airport", airports, options);
  }

  /** One more member of an organisation. */
  async member(organisationId: string, { role = "member", ...options }: PersonOptions = {}): Promise<Member> {
    const person = await this.person(options, false);
    await this.prisma.member.create({ data: { organisationId, userId: person.userId, role } });
    return Object.assign(person, { organisationId });
  }

  private async withAirports(
    kind: "coordinator" | "airport",
    codes: string[],
    options: PersonOptions,
  ): Promise<Member> {
    const { id, name } = await this.organisation(kind, `${codes.join(" ")} ${kind}`);
    const update = kind === "coordinator" ? { coordinatorId: id } : { operatorId: id };
    for (const code of codes)
      await this.prisma.airport.upsert({ where: { code }, create: { code, name: code, ...update }, update });
    return this.member(id, { name, ...options });
  }

  private organisation(kind: OrganisationKind, name: string): Promise<Organisation> {
    return this.prisma.organisation.create({ data: { kind, name } });
  }

  private async person(options: PersonOptions, isAdministrator: boolean): Promise<Person> {
    const { name = "Member", email = `${randomUUID()}@example.org`, password } = options;
    const user = await createUser(this.prisma, { name, email, password, isAdministrator });
    const { key } = await createApiKey(this.prisma, user.id, "Tests");
    return Object.assign(new Client(this.url, { authorization: `Bearer ${key}` }), {
      userId: user.id,
      name,
      email,
      key,
    });
  }
}
