import type { PlanLink } from '../plan/format.js';
import { isWebAddress } from '../plan/links.js';
import type { JsonObject } from '../util/json.js';
import { clipped, LONGEST } from './lengths.js';
import { textIn } from './read/values.js';
import { referencesIn, replaceReferences } from './references.js';
import { respellText } from './variables/text.js';
import type { Scope } from './variables/variable.js';

/** The links that lead to a whole web address. The others lead into Grafana, or need its state. */
export function linksOf(links: JsonObject[], scope: Pick<Scope, 'variables'>): PlanLink[] {
  const pickers = scope.variables.pickers();
  return links.flatMap((link) => {
    const url = respellText(textIn(link.url)?.trim() ?? '', scope);
    const isWhole =
      url.length <= LONGEST.text &&
      isWebAddress(url) &&
      referencesIn(url).every(({ name }) => Object.hasOwn(pickers, name));
    if (!isWhole || link.type === 'dashboards') return [];
    const title = respellText(textIn(link.title)?.trim() || url, scope);
    // A link spells a variable as it does a label.
    const spelled = replaceReferences(url, ({ name }) => `{{${name}}}`);
    return [{ title: clipped(title, LONGEST.label), url: spelled }];
  });
}
