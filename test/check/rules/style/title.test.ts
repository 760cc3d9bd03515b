import { describeRule } from '../../../support/rules.js';

const titled = (title) => ({ title, text: 'Hello' });

describeRule('style/title', {
  fires: [
    { widget: titled('Wait (s)'), underlines: 'Wait (s)' },
    { widget: titled('Wait(ms)'), underlines: 'Wait(ms)' },
    { widget: titled('Memory (bytes)'), underlines: 'Memory (bytes)' },
    { widget: titled('Latency in ms'), underlines: 'Latency in ms' },
  ],
  silent: [
    { widget: titled('Slowest pod(s)') },
    { widget: titled('Latency (p95)') },
    { widget: titled('Bytes sent') },
    { widget: titled('Errors in msgpack') },
    { widget: titled('a'.repeat(60)) },
  ],
});
