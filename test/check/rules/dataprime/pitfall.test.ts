import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/pitfall', {
  fires: [
    {
      dataprime: 'source logs | groupby x | aggregate avg(y) as z',
      underlines: 'aggregate',
      says: 'remove the |',
    },
    { dataprime: 'source logs | choose `${a}`', underlines: '${', says: '`{field}`' },
    {
      dataprime: 'source spans | choose tags.http.method',
      underlines: 'tags.http.method',
      says: "tags['http.method']",
    },
    {
      dataprime: 'source logs | filter $d.user-agent != null',
      underlines: '$d.user-agent',
      says: "$d['user-agent']",
    },
  ],
  silent: [
    { dataprime: 'source logs | groupby user aggregate count() as n' },
    { dataprime: 'source logs | countby user into n | aggregate avg(n) as mean' },
    { dataprime: "source logs | filter $d['user-agent'] != null" },
    { dataprime: "source spans | choose tags['http.method'] as method" },
  ],
});
