import { describeRule } from '../../../support/rules.js';

const plan = { variables: { by: ['region', 'user'] } };

describeRule('dataprime/constant-group', {
  fires: [{ dataprime: 'source logs | countby $p.by as key', plan, underlines: '$p.by' }],
  silent: [
    {
      dataprime: 'source logs | groupby $d[$p.by] agg sum(x) / count() as mean | choose whatever',
      plan,
    },
    { dataprime: 'source logs | groupby a aggregate count_if(b == $p.by) as n', plan },
    { dataprime: 'source logs | countby a == $p.by as key', plan },
  ],
});
