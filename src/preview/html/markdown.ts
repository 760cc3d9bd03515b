import MarkdownIt from 'markdown-it';
import { markup, Markup } from './markup.js';

const renderer = new MarkdownIt({ html: false, linkify: true });
renderer.validateLink = (url) => /^(https?:|mailto:)/i.test(url);
// Fetching an image would tell its host who opened the page.
renderer.renderer.rules.image = (tokens, index) =>
  markup`<em>[image: ${tokens[index]?.content}]</em>`.source;
renderer.renderer.rules.link_open = (tokens, index) =>
  markup`<a href="${tokens[index]?.attrGet('href') ?? ''}" target="_blank" rel="noopener noreferrer">`
    .source;

export const markdownHtml = (text: string): Markup => new Markup(renderer.render(text));
