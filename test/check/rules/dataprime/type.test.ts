import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/type', {
  fires: [
    { dataprime: "source logs | filter x.in(['a'])", underlines: "['a']", says: 'inArray' },
    { dataprime: "source logs | filter $d.msg ~~ 'a'", underlines: '~~', says: "$d.msg ~ 'a'" },
    { dataprime: "source logs | filter x.matches('a')", underlines: "'a'", says: '/a/' },
    {
      dataprime: "source logs | filter $m.timestamp > '2025-01-01'",
      underlines: "'2025-01-01'",
      says: "@'2025-01-01'",
    },
    { dataprime: 'source spans | filter $m.duration > 1s', underlines: '1s', says: '1000000' },
    {
      dataprime: "source logs | countby a into n | filter n == 'x'",
      underlines: "'x'",
      says: 'A number cannot be compared with a string',
    },
  ],
  silent: [
    { dataprime: "source logs | filter $m.timestamp > @'2025-01-01'" },
    { dataprime: "source logs | filter a > 1 && a:string == 'x'" },
    {
      dataprime:
        "source logs | create k from case_greaterthan { ms, 100 -> 'slow', _ -> 'fast' } | filter k == 'slow' && $m.severity >= WARNING",
    },
  ],
});
