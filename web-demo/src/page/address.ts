// The address keeps the example, the view and the query. It uses the fragment, which no host sees.

const parameters = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

export const recall = (name: string): string | undefined => parameters().get(name) ?? undefined;

export function remember(values: Record<string, string | undefined>): void {
  const next = parameters();
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) next.delete(name);
    else next.set(name, value);
  }
  history.replaceState(null, '', `#${next}`);
}
