import { describeRule } from '../../../support/rules.js';

const gauge = (stages) => ({ dataprime: `source logs | ${stages}`, widget: { type: 'gauge' } });

describeRule('dataprime/no-number', {
  fires: [
    { ...gauge('distinct $l.subsystemname'), underlines: 'distinct', says: 'is a string' },
    { ...gauge('aggregate count() > 0 as any'), underlines: 'aggregate', says: 'any is a bool' },
    { ...gauge('choose message:string as m | limit 1'), underlines: 'choose' },
  ],
  silent: [
    gauge('countby $l.subsystemname'),
    gauge('choose latency | limit 1'),
    gauge('aggregate max(latency) as worst'),
    gauge('extract message into x using regexp(e=/(?<n>[0-9]+)/) | choose x.n'),
    { name: 'a table', dataprime: 'source logs | distinct $l.subsystemname' },
  ],
});
