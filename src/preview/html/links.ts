import type { Link } from '../view.js';
import { markup, type Markup } from './markup.js';

export const linksHtml = (links: Link[]): Markup[] =>
  links.map(({ title, url, hint }) =>
    url
      ? markup`<a class="link" href="${url}" title="${hint}" target="_blank" rel="noopener noreferrer">${title}</a>`
      : markup`<span class="link muted" title="${hint}">${title}</span>`,
  );
