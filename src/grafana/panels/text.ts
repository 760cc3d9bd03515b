import type { PlanWidget } from '../../plan/format.js';
import { escapeMarkdown } from '../../util/markdown.js';
import type { Panel, Target } from '../model.js';
import { textIn } from '../read/values.js';
import { respellText } from '../variables/text.js';
import type { Scope } from '../variables/variable.js';

const TAG = /<\/?[a-z][a-z\d]*(\s[^<>]*)?\/?>/gi;
const ENTITIES: Record<string, string> = { nbsp: ' ', amp: '&', lt: '<', gt: '>', quot: '"' };
/** Where each data source keeps a query's text. */
const TEXT_KEYS = ['expr', 'expression', 'rawSql', 'query', 'target', 'queryText'];

export function textWidget({ options }: Panel, scope: Scope): PlanWidget {
  const written = (textIn(options.content) ?? '').replaceAll('\r\n', '\n');
  const content = respellText(written, scope).trim();
  const mode = textIn(options.mode) ?? 'markdown';
  if (Object.keys(scope.variables.pickers()).some((name) => content.includes(`\${${name}}`)))
    scope.notes.unconfirmed('Whether Coralogix fills in variables in a text is not confirmed.');
  if (mode === 'code') return { text: fenced(content) };
  if (mode === 'text') return { text: escapeMarkdown(content, 'backslashes') };
  const outsideCode = content.replace(/```[^]*?```|`[^`]*`/g, '');
  if (outsideCode.search(TAG) < 0) return { text: content };
  scope.notes.lossy('Coralogix shows Markdown and not HTML, so the tags are left out.');
  return { text: mode === 'html' ? htmlAsMarkdown(content) : content.replace(TAG, ' ').trim() };
}

function htmlAsMarkdown(html: string): string {
  const lines = html
    .replace(/<(script|style)\b[^]*?(<\/\1>|$)|<!--[^]*?(-->|$)/gi, '')
    .replace(/<a\s[^<>]*?href=["'](https?:[^"'<>]+)["'][^<>]*>([^<]*)/gi, '$2 ($1)')
    .replace(/<(br|\/p|\/div|\/h\d|\/li|\/tr)\b[^<>]*>/gi, '\n')
    .replace(TAG, '')
    .replace(/&(nbsp|amp|lt|gt|quot);/g, (_, name: string) => ENTITIES[name] ?? '')
    .split('\n');
  const paragraphs = lines.map((line) => escapeMarkdown(line.trim(), 'backslashes'));
  return paragraphs.filter(Boolean).join('\n\n');
}

/** Stands where a panel, or some of its queries, could not be converted, and keeps their text. */
export function placeholder(panel: Panel, targets: Target[], reasons: string[]): PlanWidget {
  const name = panel.title ? ` "${panel.title}"` : '';
  const lead = `Not imported from Grafana's ${panel.writtenType} panel${name}. ${reasons.join(' ')}`;
  const queries = targets.map(queryText).map(fenced);
  return {
    text: [escapeMarkdown(lead.replace(/\s+/g, ' '), 'backslashes'), ...queries].join('\n\n'),
  };
}

function queryText({ spec, source }: Target): string {
  const text = TEXT_KEYS.map((key) => textIn(spec[key])).find(Boolean);
  const { datasource, refId, ...rest } = spec;
  // Elasticsearch keeps its aggregations beside the text.
  const { metrics, bucketAggs } = rest;
  const beside = source === 'elasticsearch' && JSON.stringify({ metrics, bucketAggs });
  if (text) return [text.replaceAll('\r\n', '\n').trim(), beside].filter(Boolean).join('\n');
  return JSON.stringify(rest);
}

function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}
