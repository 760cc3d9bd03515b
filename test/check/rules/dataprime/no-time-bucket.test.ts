import { describeRule } from '../../../support/rules.js';

const widget = { type: 'lineChart' };

describeRule('dataprime/no-time-bucket', {
  fires: [{ dataprime: 'source logs | countby $l.subsystemname', widget, underlines: 'countby' }],
  silent: [
    { dataprime: 'source logs | countby $m.timestamp / 1h as x', widget },
    { dataprime: 'source logs | countby roundTime($m.timestamp, 1h) as x', widget },
    { dataprime: 'source logs | countby event_time', widget },
    { dataprime: 'source logs | countby $l.subsystemname', widget: { type: 'barChart' } },
  ],
});
