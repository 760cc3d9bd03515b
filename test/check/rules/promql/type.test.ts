import { describeRule } from '../../../support/rules.js';

describeRule('promql/type', {
  fires: [
    { promql: 'clamp_min(up)', underlines: 'clamp_min' },
    { promql: 'topk(up, 5)', underlines: 'up' },
    { promql: 'up == "a"', underlines: '"a"' },
    { promql: '1 > 2', underlines: '>' },
    { promql: 'sum({a=~".*"})', underlines: '{a=~".*"}' },
  ],
  silent: [
    { promql: 'round(sum(up))' },
    { promql: '1 > bool 2' },
    { promql: 'sum(up) or vector(0)' },
    { promql: 'sum({a=~".+"})' },
    { promql: 'count_values("version", up)' },
    { promql: 'label_join(up, "a", "-", "b", "c", "d")' },
    { promql: 'time() - scalar(max(up))' },
  ],
});
