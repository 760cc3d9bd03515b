import type { Lab, Running } from '../lab.js';

const PROGRAM = `
import random, sys, time
from http.server import ThreadingHTTPServer
from prometheus_client import Counter, Histogram, MetricsHandler

requests = Counter('http_requests', 'Requests served.', ['path', 'status'])
duration = Histogram('http_request_duration_seconds', 'Time to answer.', ['path'])

class Handler(MetricsHandler):
    def do_GET(self):
        if self.path == '/metrics':
            return super().do_GET()
        with duration.labels(self.path).time():
            cycles = [[] for _ in range(2000)]
            for each in cycles:
                each.append(each)
            time.sleep(random.uniform(0.01, 0.05))
        status = 500 if random.random() < 0.05 else 200
        requests.labels(self.path, status).inc()
        self.send_response(status)
        self.end_headers()

ThreadingHTTPServer(('127.0.0.1', int(sys.argv[1])), Handler).serve_forever()
`;

/** A web server with Debian's python3-prometheus-client. One request in twenty fails. */
export async function start(lab: Lab): Promise<Running> {
  const port = await lab.freePort();
  const script = lab.write('server.py', PROGRAM);
  const server = await lab.serve(port, '/usr/bin/python3', [script, String(port)]);
  lab.repeat(200, async () => {
    const response = await fetch(`http://127.0.0.1:${port}/orders`);
    await response.text();
  });
  return { port, kill: () => lab.stop(server, 'SIGKILL') };
}
