import { describeLiveRule, verifier } from '../../support/verifying.js';

const without = (labels) => ({ widget: { promql: `sum without (${labels}) (up)` } });

describeLiveRule(verifier(), 'promql/unknown-label', {
  fires: [
    { ...without('pods'), says: 'Did you mean pod?', underlines: 'pods' },
    { ...without('pod, servce'), says: 'Did you mean service?', underlines: 'servce' },
  ],
  silent: [without('pod'), without('pod, replica'), without('pod, pods')],
});
