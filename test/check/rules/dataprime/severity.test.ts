import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/severity', {
  fires: [
    {
      dataprime: "source logs | filter $m.severity == 'ERROR'",
      underlines: "'ERROR'",
      says: 'Write ERROR.',
    },
    {
      dataprime: "source logs | filter $m.severity == 'Error'",
      underlines: "'Error'",
      says: 'Write ERROR.',
      level: 'warning',
    },
    {
      dataprime: 'source logs | filter $m.severity >= 5',
      underlines: '5',
      says: 'Write ERROR.',
      level: 'warning',
    },
    {
      dataprime: 'source logs | filter $m.severity == WARN',
      underlines: 'WARN',
      says: 'Write WARNING.',
    },
    {
      dataprime: 'source logs | filter $m.severity.in(ERROR, FATAL)',
      underlines: 'FATAL',
      says: 'Write CRITICAL.',
    },
    {
      dataprime: "source logs | choose $m.severity as s | filter s.inArray(['INFO'])",
      underlines: "'INFO'",
      says: 'Write INFO.',
    },
  ],
  silent: [
    { dataprime: 'source logs | filter $m.severity.in(ERROR, CRITICAL)' },
    { dataprime: "source logs | filter severity == 'ERROR'" },
    { dataprime: "source logs | filter $d.level == 'WARN' && $m.severity >= WARNING" },
  ],
});
