import type { Lab, Running } from '../lab.js';
import { startNodeServer } from '../node-server.js';

const INSTRUMENT = `
const { collectDefaultMetrics, Histogram, register } = require('prom-client');
collectDefaultMetrics();
const duration = new Histogram({
  name: 'http_request_duration_seconds',
  help: 'Time to answer.',
  labelNames: ['route', 'status_code'],
});

async function observe(request, response) {
  if (request.url === '/metrics') {
    response.setHeader('content-type', register.contentType).end(await register.metrics());
    return true;
  }
  const stop = duration.startTimer({ route: request.url });
  response.on('finish', () => stop({ status_code: response.statusCode }));
}
`;

/** A web server with prom-client. */
export const start = (lab: Lab): Promise<Running> =>
  startNodeServer(lab, ['prom-client@15'], INSTRUMENT);
