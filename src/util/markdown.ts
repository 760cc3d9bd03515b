const ESCAPES = {
  /** For Markdown that people also read unrendered: as few marks as will do. */
  backslashes: (text: string): string =>
    text.replace(/[\\`*[\]<|&~]|(?<!\w)_|_(?!\w)|^[#>]/g, '\\$&'),
  /** For a comment on a pull request. Entities also work inside HTML, where a backslash is text. */
  entities: (text: string): string =>
    text.replace(/[&<>\\`*_[\]|~#@!$\r\n]/g, (character) => `&#${character.charCodeAt(0)};`),
};

/** A user's text, written so that Markdown shows it and does not act on it. */
export const escapeMarkdown = (text: string, style: keyof typeof ESCAPES): string =>
  ESCAPES[style](text);

/** GitHub finds mentions after it has undone escapes, so a zero-width space has to part the name from its `@`. */
export function escapeWithoutMentions(text: string, style: keyof typeof ESCAPES): string {
  const pieces = text.split(/(?<=(?<![A-Za-z0-9])@)(?=\w)/);
  return pieces.map((piece) => escapeMarkdown(piece, style)).join('&#8203;');
}

const oneLine = (value: string): string => value.replace(/\s+/g, ' ').trim();

/** Text for one line or a table's cell. */
export const markdownText = (value = ''): string =>
  escapeWithoutMentions(oneLine(value), 'backslashes');

export function markdownCode(value: string): string {
  const longestRun = Math.max(0, ...(value.match(/`+/g) ?? []).map((run) => run.length));
  const [fence, padding] = ['`'.repeat(longestRun + 1), longestRun > 0 ? ' ' : ''];
  return fence + padding + oneLine(value) + padding + fence;
}
