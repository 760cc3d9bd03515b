const requests = (matchers: string): { query: string } => ({
  query: `sum(increase(http_requests_total{${matchers}}[1m]))`,
});

/** As the API lists them. */
export const SHOP_SLOS = [
  {
    id: '5d0c7a52-3f1e-4b8a-9c64-0e2f6b1a7d39',
    name: 'Checkout availability',
    description: 'Requests to checkout in production that do not fail.',
    sloType: 'SLO_TYPE_REQUEST',
    sloTimeFrame: 'SLO_TIME_FRAME_7_DAYS',
    targetThresholdPercentage: 99.5,
    requestBasedMetricSli: {
      goodEvents: requests('service="checkout", env="prod", status!~"5.."'),
      totalEvents: requests('service="checkout", env="prod"'),
    },
  },
];
