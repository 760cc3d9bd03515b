import { describeLiveRule, verifier } from '../../support/verifying.js';

const verify = verifier();
const total = (matchers) => `sum(rate(http_requests_total{${matchers}}[5m]))`;
const orZero = (matchers) => ({ promql: `${total(matchers)} or vector(0)` });
const bucket = (matchers) => `sum(rate(http_request_duration_seconds_bucket{${matchers}}[5m]))`;

describeLiveRule(verify, 'query/unknown-value', {
  fires: [
    { widget: orZero('service="chekout"'), says: 'mean checkout?', underlines: '"chekout"' },
    { widget: { promql: total('service="chekout"') }, says: 'mean checkout?', status: 'empty' },
    { widget: orZero('service!="Checkout"'), says: 'mean checkout?' },
    { widget: orZero('service=~"checkout|paymnts"'), says: 'mean payments?' },
    { widget: orZero('service!~"^(checkout|paymnts)$"'), says: 'mean payments?' },
    { widget: orZero('service=~"chekout.*"'), says: 'mean checkout.*?' },
    { widget: orZero('service=~"check*"'), says: 'mean check.*?' },
    { widget: orZero('service="check*"'), says: 'service=~"check.*"' },
    { widget: orZero('service="checkout|payments"'), says: 'plain text' },
    { widget: orZero('status!="5.."'), says: 'status!~"5.."' },
    { widget: orZero('status="5xx"'), says: 'status=~"5.."' },
    { widget: orZero('status!~"5xx"'), says: 'holds numbers' },
    { widget: orZero('status=~"4..|5xx"'), says: 'holds numbers' },
    { widget: orZero('status=~"5*"'), says: 'mean 5..?' },
    { widget: orZero('status="error"'), says: 'another kind' },
    {
      widget: {
        promql: `(${total('service="chekout"')} or vector(0)) / ${total('service="checkout"')}`,
      },
      says: 'mean checkout?',
    },
  ],
  silent: [
    { widget: orZero('status="507"') },
    { widget: orZero('status="<error>"') },
    { widget: orZero('route!="*"') },
    { widget: orZero('route!="/pay/*"') },
    { widget: orZero('status=~"3.."') },
    { widget: orZero('status=~"50[1-9]|429|0"') },
    { widget: orZero('status=~"5..|5xx|error"') },
    { widget: orZero('status!="unknown"') },
    { widget: orZero('service!="loadtest"') },
    { widget: orZero('service!=""') },
    { widget: orZero('service=~"checkout|Checkout|billing"') },
    { widget: orZero('service=~"(?i)CHECKOUT"') },
    { widget: orZero('service=~"payments?"') },
    { widget: orZero('service!~"canary-.*"') },
    { widget: { promql: `${total('service="payment"')} or ${total('service="payments"')}` } },
  ],
});

describeLiveRule(verify, 'promql/unknown-bound', {
  fires: [
    { widget: { promql: `${bucket('le="0.33"')} or vector(0)` }, says: '0.25' },
    { widget: { promql: `${bucket('le="0.50"')} or vector(0)` }, says: 'mean 0.5?' },
    { widget: { promql: bucket('le="Inf"') }, says: 'mean +Inf?', status: 'empty' },
  ],
  silent: [
    { widget: { promql: bucket('le="0.5"') } },
    { widget: { promql: bucket('le=~"1|1.0"') } },
    { widget: { promql: `${bucket('le="0.50"')} or ${bucket('le="0.5"')}` } },
  ],
});
