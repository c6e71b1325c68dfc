import type { Client } from "./client.ts";
import type { Season } from "./season.ts";

/** The viewer's requests as `CZ1 CAN dep 09:00 05-11 1234567 PENDING`, with the days of April and any other held time. */
export async function listRequests(season: Season, viewer: Client = season.parties.cz): Promise<string[]> {
  const fields = "airline flight airport kind time firstDate lastDate days status heldTime";
  const { requests } = await season.read(`requests { nodes { ${fields} } }`, viewer);
  return requests.nodes
    .map(
      ({
        airline,
        flight,
        airport,
        kind,
        time,
        firstDate,
        lastDate,
        days,
        status,
        heldTime,
      }: Record<string, string>) => {
        const held = heldTime && heldTime !== time ? ` at ${heldTime}` : "";
        return `${airline}${flight} ${airport} ${kind.slice(0, 3).toLowerCase()} ${time} ${firstDate.slice(8)}-${lastDate.slice(8)} ${days} ${status}${held}`;
      },
    )
    .sort();
}

/** CZ's links as `1 dep > 1 arr +0 60..60`, each with the first day of its start. */
export async function listLinks(season: Season): Promise<string[]> {
  const end = "{ id flight kind firstDate }";
  const { requests } = await season.read(
    `requests { nodes { id links { from ${end} to ${end} dayOffset minMinutes maxMinutes } } }`,
    season.parties.cz,
  );
  const name = ({ flight, kind }) => `${flight} ${kind.slice(0, 3).toLowerCase()}`;
  return requests.nodes
    .flatMap(({ id, links }) => links.filter(({ from }) => from.id === id))
    .map(
      ({ from, to, dayOffset, minMinutes, maxMinutes }) =>
        `${from.firstDate.slice(8)}: ${name(from)} > ${name(to)} +${dayOffset} ${minMinutes}..${maxMinutes ?? ""}`,
    )
    .sort();
}
