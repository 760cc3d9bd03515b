import type { Client } from '../../coralogix/client.js';
import { listPolicies } from '../../coralogix/data-routing.js';
import { CxError } from '../../source/findings/errors.js';
import type { Problem } from '../../source/findings/finding.js';
import { policiesInForce, type Policy } from '../../telemetry/policies.js';
import { formatDuration, rangeEndingAt, secondsIn } from '../../util/duration.js';
import { listOf } from '../../util/words.js';
import type { Request } from '../../viewer/request.js';
import { mayTake } from '../tiers/may-take.js';
import { rowsUsedBy } from '../tiers/rows-used.js';
import { sharesIn, totalOf } from '../tiers/shares.js';
import { isLow, nameOf, sendsToArchive } from '../why-empty/policy.js';
import { skippedLook } from '../why-empty/probes.js';
import type { Selection } from '../why-empty/selection.js';
import type { Inspection } from './inspection.js';

const LONGEST_SECONDS = 24 * 3600;
/** Below this share of the rows, the loss is a note. Debug logs are kept out on purpose, so they need more. */
const WARNING_SHARE = 0.05;
const DEBUG_WARNING_SHARE = 0.5;

/** A TCO policy can keep some of a widget's rows from it, and the rest look like the whole. */
export const inspectPartialTier: Inspection = async ({ viewer, request, hasData }) => {
  const { site } = request;
  const isOfRows = site.language !== 'promql' && hasData && viewer.widgetOf(site);
  const selection = isOfRows ? rowsUsedBy(request) : undefined;
  const dataset = selection?.dataset;
  if (!selection || (dataset !== 'logs' && dataset !== 'spans')) return [];
  let subject = 'the TCO policies';
  try {
    const policies = policiesInForce(await listPolicies(viewer.client, dataset), dataset);
    subject = 'the tiers';
    return await lossProblems(viewer.client, request, selection, policies);
  } catch (error) {
    if (!(error instanceof CxError)) throw error;
    const message = skippedLook(subject, error);
    return [{ rule: 'server/skipped', level: 'info', pointer: '', message }];
  }
};

async function lossProblems(
  client: Client,
  { site, tier, filled }: Request,
  selection: Selection,
  policies: Policy[],
): Promise<Problem[]> {
  const hides = tier === 'archive' ? isLow : sendsToArchive;
  if (!policies.some((policy) => hides(policy) && mayTake(policy, selection))) return [];
  const seconds = Math.min(LONGEST_SECONDS, secondsIn(filled.range));
  const range = rangeEndingAt(filled.range.end, seconds);
  const shares = await sharesIn(client, selection, policies, { tier: 'archive', range });
  const lost = shares.filter(({ policy }) => policy && hides(policy));
  const [total, missing] = [totalOf(shares), totalOf(lost)];
  if (missing === 0) return [];

  const isSerious = (count: number): boolean =>
    count >= total * DEBUG_WARNING_SHARE ||
    Math.min(count, totalOf(lost.filter(({ isDebug }) => !isDebug))) >= total * WARNING_SHARE;
  if (tier === 'frequent' && isSerious(missing)) {
    // A new policy has not moved the rows that came before it.
    const held = totalOf(await sharesIn(client, selection, policies, { tier, range }));
    if (held >= total) return [];
  }

  const takers = [...new Set(lost.flatMap(({ policy }) => policy ?? []))];
  const names = listOf(takers.map(nameOf), 'and');
  const [subject, ending] = takers.length > 1 ? ['policies', ''] : ['policy', 's'];
  const rows = `${missing} of this widget's ${total} ${selection.dataset} in the last ${formatDuration(seconds)}`;
  const effect =
    tier === 'archive'
      ? `give${ending} Low priority to ${rows}`
      : `keep${ending} ${rows} out of the frequent tier`;
  return [
    {
      rule: 'tier/partial',
      level: isSerious(missing) ? 'warning' : 'info',
      pointer: site.pointer,
      message: `The TCO ${subject} ${names} ${effect}.`,
      help: takers.some(isLow)
        ? 'Low-priority data is not offered to dashboards: raise the priority to High, or to Medium with tier: archive on the widget.'
        : 'Set tier: archive on the widget, or filter it to the rows that you mean.',
    },
  ];
}
