import type { DeclaredCapacityInput, DeclaredValuesFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { type DeclaredLimit, formatTime, parseTime, sortDeclared, withoutDefaults } from "#libs/domain/index.ts";

graphql(`
  fragment DeclaredLimitValues on DeclaredLimit {
    airport
    kind
    counts
    limit
    enforce
    loadFactorPercent
    terminals
    markets
    serviceTypes
    aircraftSizes
    airlines
    localTime
    firstDate
    lastDate
    days
    everyWeeks
  }
`);

graphql(`
  fragment DeclaredValues on DeclaredCapacity {
    windows {
      ...DeclaredLimitValues
      name
      windowMinutes
      stepMinutes
      from
      to
      bufferMinutes
      unlinkedMinutes
    }
    bands {
      ...DeclaredLimitValues
      name
      from
      until
    }
    quotas {
      ...DeclaredLimitValues
      name
      from
      until
      per
      countedFrom
    }
  }
`);

// The API names its fields as the domain does, but for these.
const ENUMS = ["kind", "counts", "enforce", "per"];
const TIMES = ["from", "to", "until"];

export function fromApi({ windows, bands, quotas }: DeclaredValuesFragment): DeclaredLimit[] {
  return [...windows, ...bands, ...quotas].map((limit) => {
    const fields = Object.entries(limit).map(([field, value]) => {
      if (TIMES.includes(field)) return [`${field}Minutes`, parseTime(value as string)];
      return [field, ENUMS.includes(field) ? (value as string).toLowerCase() : value];
    });
    return withoutDefaults({ ...Object.fromEntries(fields), __typename: null }) as DeclaredLimit;
  });
}

export function toApi(limits: readonly DeclaredLimit[]): DeclaredCapacityInput {
  function inputOf<Input>(limit: DeclaredLimit): Input {
    const fields = Object.entries(withoutDefaults(limit)).map(([field, value]) => {
      const time = TIMES.find((name) => field === `${name}Minutes`);
      if (time) return [time, formatTime(value as number)];
      return [field, ENUMS.includes(field) ? (value as string).toUpperCase() : value];
    });
    return Object.fromEntries(fields);
  }
  const { windows, bands, quotas } = sortDeclared(limits);
  return {
    windows: windows.map((limit) => inputOf(limit)),
    bands: bands.map((limit) => inputOf(limit)),
    quotas: quotas.map((limit) => inputOf(limit)),
  };
}
