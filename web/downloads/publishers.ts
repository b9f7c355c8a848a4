/** Who published the sources, for where there is no room to list them. A source names its publisher first. */
export const publisherOf = (source: string): string => source.replace(/[,(].*/s, "").trim();

export const publishersOf = (sources: string[]): string[] =>
  [...new Set(sources.map(publisherOf))].filter(Boolean);
