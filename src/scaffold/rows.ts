import type { Snapshot } from '../telemetry/snapshot.js';
import type { RecipeChoice } from './recipe-choice.js';

const MESSAGES = [
  /^\$d\.(message|msg)$/,
  /^\$d\.(logRecord\.)?(body|log|text)$/,
  /\.(message|msg|body)$/,
  /^\$d\.(event|error)$/,
];

/** Logs always have a place. Spans, and more of the logs, stand in where there are no request metrics. */
export function rowRecipes({ logs, spans }: Snapshot, hasRequests: boolean): RecipeChoice[] {
  const picks: RecipeChoice[] = [];
  if (spans) {
    const failed = spans.errorCondition;
    const without = [
      ...(failed ? [] : ['Span success rate', 'Failed spans by operation']),
      ...(hasRequests
        ? ['Span success rate', 'Span latency p95', 'Spans by operation', 'Slowest traces']
        : []),
    ];
    picks.push({
      use: 'spans',
      with: { match: spans.match, failed, tier: spans.tier },
      topic: 'latency',
      rank: hasRequests ? 50 : 88,
      without,
    });
  }
  if (logs) {
    const { match, tier, fields } = logs;
    const texts = fields.filter(({ types }) => types.includes('string')).map(({ path }) => path);
    const message = MESSAGES.map((pattern) => texts.find((path) => pattern.test(path))).find(
      Boolean,
    );
    const seen = fields.find(({ path }) => path === '$m.severity')?.values ?? [];
    const level = logLevelFor(seen);
    const without = message && level !== 'DEBUG' ? [] : ['Commonest problems'];
    picks.push({
      use: 'logs',
      with: { match, tier, level, message: message ?? '$d' },
      rank: 72,
      without,
    });
    if (!hasRequests) {
      picks.push({ use: 'log-volume', with: { match, tier }, rank: spans ? 40 : 70 });
    }
  }
  return picks;
}

/** A service that has logged nothing bad would get empty widgets at ERROR. */
function logLevelFor(seen: string[]): string {
  if (seen.includes('ERROR') || seen.includes('CRITICAL')) return 'ERROR';
  return seen.includes('WARNING') ? 'WARNING' : 'DEBUG';
}
