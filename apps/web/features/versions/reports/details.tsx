import type { ReactNode } from "react";
import { Instant, usePeriod, VersionLink } from "#apps/web/shell/index.ts";
import { formatNumber, formatPercent, formatSeconds } from "#apps/web/ui/format.ts";
import { Facts, Panel, Split, TextLink } from "#apps/web/ui/index.ts";
import { boundScope, inputFacts, ORIGINS, solveEnding } from "../labels.tsx";
import type { Version } from "../version.ts";

export function Details({ version }: { version: Version }): ReactNode {
  const period = usePeriod();
  const { parent, run, figures, proof, weights } = version;
  return (
    <Split>
      <Panel title="Where it came from">
        <Facts
          facts={{
            Origin: run ? (
              <TextLink href={period.path(`runs/${run.id}`)}>{ORIGINS[version.origin]}</TextLink>
            ) : (
              ORIGINS[version.origin]
            ),
            Parent: parent && <VersionLink version={parent} />,
            Author: version.authorName,
            Note: version.note,
            Made: <Instant value={version.createdAt} />,
            Published: version.publishedAt ? <Instant value={version.publishedAt} /> : "Not published",
            ...inputFacts(period, version),
          }}
        />
      </Panel>
      {figures && (
        <Panel title="How the objective adds up" description="A 5-minute move of one flight on one date costs 1.">
          <Facts
            facts={{
              Moves: formatNumber(figures.displacement, 1),
              Rejections: formatNumber(figures.rejection, 1),
              "Changed flight times": formatNumber(figures.duration, 1),
              "Changed published slots": figures.replanCost > 0 && formatNumber(figures.replanCost, 1),
              "Worst-case conflicts": `${formatNumber(weights.tau * figures.worstCaseConflicts, 1)} (${formatNumber(figures.worstCaseConflicts)} at tau ${weights.tau})`,
              Objective: <strong>{formatNumber(figures.objective, 1)}</strong>,
              "Proven bound": proof && `${formatNumber(proof.lowerBound, 1)}, a gap of ${formatPercent(proof.gap, 2)}`,
              "The bound is for": proof && version.rules && boundScope(version.rules),
              Solver: proof && `${solveEnding(proof)} after ${formatSeconds(proof.seconds)}`,
            }}
          />
        </Panel>
      )}
    </Split>
  );
}
