import type { Rule } from '../../rule.js';

export const dashboardName: Rule = {
  id: 'style/name',
  level: 'info',
  why: 'Names that read `<Service> - <Purpose>` sort by service and say what each dashboard is for.',
  example: { in: 'plan', wrong: 'name: My dashboard', right: 'name: Checkout - On-call' },
  *check({ dashboard: { name } }) {
    if (!name || /\S [-–—] \S/.test(name)) return;
    const help = 'Write it like "Checkout - On-call".';
    yield { pointer: '/name', message: 'The name does not read "<Service> - <Purpose>".', help };
  },
};
