import { useRouter } from "next/navigation";
import { createContext, type ReactNode, useContext, useEffect } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import type { ShellViewerQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Loaded } from "#apps/web/ui/index.ts";
import { SignInAgain } from "./sign-in-again.tsx";

const VIEWER = graphql(`
  query ShellViewer {
    viewer {
      viewerCanAdminister
      viewerCanCreatePeriod
      user {
        id
        name
        email
        isAdministrator
      }
      memberships {
        id
        role
        organisation {
          id
          name
          kind
          designators
        }
      }
    }
  }
`);

export type Viewer = NonNullable<ShellViewerQuery["viewer"]>;

const ViewerContext = createContext<Viewer | null>(null);

export function useViewer(): Viewer {
  return useContext(ViewerContext)!;
}

/** Shows its children to whoever is signed in, and sends anyone else to sign in first. */
export function RequireViewer({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();
  const query = useLiveQuery(VIEWER, {}, ["PERIOD"]);
  const viewer = query.data?.viewer;

  useEffect(() => {
    if (viewer !== null) return;
    const here = window.location.pathname + window.location.search;
    router.replace(here === "/" ? "/sign-in" : `/sign-in?next=${encodeURIComponent(here)}`);
  }, [viewer, router]);

  if (!viewer) return query.error && <Loaded query={query}>{() => null}</Loaded>;
  return (
    <ViewerContext value={viewer}>
      <SignInAgain email={viewer.user.email} />
      {children}
    </ViewerContext>
  );
}
