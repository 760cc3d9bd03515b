import type { Lab, Running } from '../lab.js';
import { startNodeServer } from '../node-server.js';

const PACKAGES = [
  '@opentelemetry/api',
  '@opentelemetry/exporter-prometheus',
  '@opentelemetry/instrumentation',
  '@opentelemetry/instrumentation-http',
  '@opentelemetry/instrumentation-runtime-node',
  '@opentelemetry/sdk-metrics',
];

const INSTRUMENT = `
const { PrometheusExporter } = require('@opentelemetry/exporter-prometheus');
const { registerInstrumentations } = require('@opentelemetry/instrumentation');
const { HttpInstrumentation } = require('@opentelemetry/instrumentation-http');
const { RuntimeNodeInstrumentation } = require('@opentelemetry/instrumentation-runtime-node');
const { MeterProvider } = require('@opentelemetry/sdk-metrics');

const exporter = new PrometheusExporter({ preventServerStart: true });
registerInstrumentations({
  meterProvider: new MeterProvider({ readers: [exporter] }),
  instrumentations: [
    new HttpInstrumentation({ ignoreIncomingRequestHook: ({ url }) => url === '/metrics' }),
    new RuntimeNodeInstrumentation(),
  ],
});

function observe(request, response) {
  if (request.url !== '/metrics') return false;
  exporter.getMetricsRequestHandler(request, response);
  return true;
}
`;

/** A web server with OpenTelemetry's SDK, whose Prometheus exporter puts no units in names. */
export const start = (lab: Lab): Promise<Running> => startNodeServer(lab, PACKAGES, INSTRUMENT);
