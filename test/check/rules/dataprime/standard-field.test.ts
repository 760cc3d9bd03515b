import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/standard-field', {
  fires: [
    {
      dataprime: 'source spans | filter $m.severity == ERROR',
      underlines: '$m.severity',
      says: 'no severity',
    },
    { dataprime: "source logs | filter $m.text ~ 'a'", underlines: '$m.text', says: '$d' },
    {
      dataprime: "source logs | filter $m.applicationName == 'a'",
      underlines: '$m.applicationName',
      says: '$l.applicationname',
    },
    {
      dataprime: "source logs | filter $l.namespace == 'a'",
      underlines: '$l.namespace',
      says: '$l.subsystemname',
    },
  ],
  silent: [
    { dataprime: "source logs | filter $l.applicationname == 'a' && $l.subsystemname == 'b'" },
    { dataprime: "source spans | filter $l.serviceName == 'a'" },
    { dataprime: "source logs | filter $d.namespace == 'a' && $d.text ~ 'b'" },
  ],
});
