/** The longest texts that Coralogix takes. Grafana has no such limits. */
export const LONGEST = { label: 100, text: 4096, markdown: 65_536 };

/** A text that is too long ends in an ellipsis, which says that it was cut. */
export function clipped(text: string, longest = LONGEST.text): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
