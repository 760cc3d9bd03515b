import type { Point } from '../point.js';

// The API shows nothing of what a viewer's browser does.

export const WEB_APP_POINTS: Point[] = [
  {
    doubt: 'Whether saving in the web app keeps the mark',
    handling:
      'A changed digest is a conflict. Without the mark, deploy shows the changes and takes the dashboard over',
    byHand: 'Deploy, rename a widget in the web app, save, and see that `diff` reports a conflict',
  },
  {
    doubt: 'What the web app opens at `/dashboards`, with no id',
    handling: '`catalog` prints that link',
    byHand: 'Open the link that `cx dashboards catalog` prints',
  },
  {
    doubt: 'How "All" is written into a query',
    handling:
      '`.*` in PromQL, `*` in Lucene, `null` in DataPrime. With `all: listed`, as if every option were chosen',
    byHand:
      "Choose All, and compare the request in the browser's network tab with `sent` from `verify -o json`",
  },
  {
    doubt: "Whether a variable's metric regex is anchored",
    handling: 'Verify with the reading that finds more',
    byHand: "Give a variable the middle of a metric's name as its regex, and open its picker",
  },
  {
    doubt: "What a variable's `valueRegex` and `labelRegex` do",
    handling:
      'Both match anywhere. The first drops what it does not match, and its first group is the value; the second only shortens what is shown. A cut value that matches no data is a warning',
    byHand:
      "Give a pod variable the `valueRegex` `(.*)-\\d+`, pick an option, and read the request in the browser's network tab. Repeat with `labelRegex`",
  },
  {
    doubt: 'Whether a multi-value `${name}` may stand inside quotes',
    handling: 'Warn',
    byHand: 'Deploy `up{pod=~"${pod}"}`, and choose two pods, then All',
  },
  {
    doubt: 'Whether a variable is filled in inside a longer string',
    handling: '`verify` and `preview` fill it in. `import` grades the panel unconfirmed',
    byHand:
      'Deploy `up{instance="${host}:9100"}` and `up{job=~"({{job}})/api"}`, and read the requests',
  },
  {
    doubt: "Whether a line's `minInterval` also moves `${__interval}`",
    handling: 'Take it not to. `import` grades a panel unconfirmed if its window would be shorter',
    byHand:
      'Deploy `rate(x[${__interval}])` with `minInterval: 300s` over one hour, and read the request',
  },
  {
    doubt: "Whether `reduce` works over the range's points",
    handling: 'Take it to. `import` grades `avg`, `min` and `max` unconfirmed',
    byHand: 'Deploy a gauge of `time()` with each `reduce`, and compare it with `preview`',
  },
  {
    doubt: 'Whether `${name}` is filled in in the title of a widget or section',
    handling: '`preview` fills it in',
    byHand: 'Deploy a widget with a variable in its title, and open it',
  },
  {
    doubt: 'How a dashboard filter enters a query',
    handling:
      '`preview` adds it to every selector or after each `source`; an exclusion keeps rows that lack the field',
    byHand:
      'Deploy a plan with a `not` filter on metrics and one on logs, and compare its numbers with `preview`',
  },
  {
    doubt: 'Whether a threshold is drawn in a named CSS colour',
    handling: 'Send the name, since the API takes any text as a colour',
    byHand: 'Deploy a gauge with `thresholds: { 0: orange }`, and open it',
  },
  {
    doubt: 'How a widget is drawn: colours, rounding, Lucene aggregations',
    handling: '`preview` is our own reading',
    byHand: 'Open a deployed dashboard beside its `preview`, over the same range',
  },
];
