/** Where to go after signing in. Anyone can write the `next` of a link, so it must lead to a page of this site. */
export function nextPath(next: string | undefined, origin: string): string {
  try {
    const { origin: target, pathname, search } = new URL(next ?? "/", origin);
    return target === origin && !pathname.startsWith("//") ? pathname + search : "/";
  } catch {
    return "/";
  }
}
