import type { Lab, Running } from '../lab.js';

const local = (port: number): string => `http://127.0.0.1:${port}`;

/** Two members, so that there is traffic between peers. */
export async function start(lab: Lab): Promise<Running> {
  const first = { name: 'first', port: await lab.freePort(), peer: await lab.freePort() };
  const second = { name: 'second', port: await lab.freePort(), peer: await lab.freePort() };
  const cluster = [first, second].map(({ name, peer }) => `${name}=${local(peer)}`).join(',');
  const serve = ({ name, port, peer }: typeof first): ReturnType<Lab['serve']> =>
    lab.serve(port, 'etcd', [
      `--name=${name}`,
      `--listen-client-urls=${local(port)}`,
      `--advertise-client-urls=${local(port)}`,
      `--listen-peer-urls=${local(peer)}`,
      `--initial-advertise-peer-urls=${local(peer)}`,
      `--initial-cluster=${cluster}`,
    ]);
  const scraped = await serve(first);
  await serve(second);

  const call = async (method: string, body: object): Promise<void> => {
    const url = `${local(first.port)}/v3/kv/${method}`;
    const response = await fetch(url, { method: 'POST', body: JSON.stringify(body) });
    await response.text();
  };
  lab.repeat(200, async () => {
    await call('put', { key: btoa('greeting'), value: btoa('hello') });
    await call('range', { key: btoa('greeting') });
  });
  return { port: first.port, kill: () => lab.stop(scraped, 'SIGKILL') };
}
