/** What Coralogix's cx 0.1.35 has and this tool does not. */
export const CORALOGIX_ONLY_COMMANDS = [
  'ai-center',
  'alerts',
  'archive logs set',
  'archive metrics',
  'cases',
  'cleanup',
  'completions',
  'datasets',
  'docs',
  'e2m',
  'enrichments',
  'iam',
  'infra',
  'init',
  'integrations',
  'notifications',
  'olly',
  'parsing-rules',
  'profiles labels',
  'profiles refresh',
  'profiling',
  'recording-rules',
  'retentions',
  'rum',
  'service-catalog',
  'skills',
  'slos',
  'tco',
  'usage',
  'views',
  'webhooks',
];

export const CORALOGIX_ONLY_FLAGS = ['oauth', 'signup', 'disable-olly'];

export const HOW_TO_HAVE_BOTH =
  'To have both, install it from https://github.com/coralogix/cx-cli and put it first on PATH. Then type cxdash for this tool.';
