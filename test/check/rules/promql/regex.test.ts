import { describeRule } from '../../../support/rules.js';

describeRule('promql/regex', {
  fires: [
    { promql: 'up{a=~"(?!x).*"}', underlines: '"(?!x).*"' },
    { promql: 'label_replace(up, "a", "$1", "b", "(")', underlines: '"("' },
  ],
  silent: [
    { promql: 'label_replace(up{a=~"b$"}, "c", "$1 ${2} $name", "d", "(?P<name>.*)(x)")' },
    { promql: 'up{a="*-api("}' },
    { promql: 'up{a=~"(?i)get|post"}' },
  ],
});
