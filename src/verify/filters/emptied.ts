import type { Client } from '../../coralogix/client.js';
import { listOf } from '../../util/words.js';
import { hasData } from '../../viewer/answer.js';
import { filterText, type Filter } from '../../viewer/filters.js';
import { withFilters, type Request } from '../../viewer/request.js';
import { sampleOf } from '../sample.js';
import type { Verdict } from '../verdict.js';

const MOST_TRIED = 4;

/** For a query that has data without its filters, and none with them. */
export async function emptiedByFilters(client: Client, request: Request): Promise<Verdict> {
  const { site, text } = request;
  const culprits = await culpritsIn(client, request);
  const names = listOf(
    culprits.map((filter) => `"${filterText(filter)}"`),
    'and',
  );
  const subject =
    culprits.length > 1 ? `Together, the filters ${names} leave` : `The filter ${names} leaves`;
  const message = `${subject} this widget without data. It has data without ${culprits.length > 1 ? 'them' : 'that filter'}.`;
  const help = 'Correct the filter, or limit it to the widgets that it is meant for.';
  return {
    sent: text,
    data: 'none',
    reason: message,
    problems: [],
    findings: [
      { rule: 'filter/empties-widget', level: 'warning', pointer: site.pointer, message, help },
    ],
    blamed: culprits.map(({ pointer }) => pointer),
  };
}

/** The first filter that empties the widget by itself, or else all of them. */
async function culpritsIn(client: Client, request: Request): Promise<Filter[]> {
  const alone = request.filters
    .map((filter) => withFilters(request, [filter]))
    .filter(({ text, unfiltered }) => text !== unfiltered);
  for (const each of alone.length > 1 ? alone.slice(0, MOST_TRIED) : []) {
    if (!hasData(await sampleOf(client, each))) return each.filters;
  }
  return alone.flatMap(({ filters }) => filters);
}
