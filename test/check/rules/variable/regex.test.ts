import { describeRule } from '../../../support/rules.js';

const variable = (v) => ({ plan: { variables: { v } } });
const pods = (keys) => variable({ metric: 'up', label: 'pod', ...keys });

describeRule('variable/regex', {
  fires: [
    { ...pods({ valueRegex: 'api-(.*' }), underlines: 'api-(.*' },
    { ...pods({ labelRegex: 'a[b' }), underlines: 'a[b' },
    { ...variable({ metrics: 'http_(' }), underlines: 'http_(' },
    { ...variable({ type: 'regex', default: 'a(' }), underlines: 'a(' },
  ],
  silent: [
    pods({ valueRegex: '^(?!canary).*' }),
    pods({ valueRegex: '(?i)(?P<name>api)' }),
    variable({ type: 'regex' }),
    variable({ default: 'a(' }),
  ],
});
