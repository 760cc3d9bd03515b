import { SLOS } from '../coralogix/slos.js';
import { json } from '../server/http.js';
import { Refusal, type Route } from './route.js';

/** SLOs can only be read. */
export function sloRoutes(slos: { id: string }[]): Route[] {
  const byId = (id: string): object => {
    const slo = slos.find((each) => each.id === id);
    if (slo) return slo;
    throw new Refusal(404, `SLO ${id} does not exist`);
  };
  return [
    ['GET', SLOS, () => json({ slos })],
    ['GET', `${SLOS}/{id}`, (_, id) => json({ slo: byId(id) })],
  ];
}
