import { userInfo } from 'node:os';
import type { Lab, Running } from '../lab.js';

const SCHEMA = 'create database shop; create table shop.orders (id serial, total int)';
const LOAD = `insert into shop.orders (total) values (1), (2);
  update shop.orders set total = total + 1 order by id desc limit 1;
  select sum(total), sleep(0.3) from shop.orders`;

/** MariaDB, with one slow query in each round of load. */
export async function start(lab: Lab): Promise<Running> {
  const data = ['--no-defaults', `--datadir=${lab.folder}/data`];
  await lab.run('mariadb-install-db', [...data, '--auth-root-authentication-method=normal']);
  const own = await lab.freePort();
  const server = await lab.serve(own, '/usr/sbin/mariadbd', [
    ...data,
    `--user=${userInfo().username}`,
    '--bind-address=127.0.0.1',
    `--port=${own}`,
    `--socket=${lab.folder}/mysql.sock`,
    '--long-query-time=0.2',
  ]);
  const client = ['--no-defaults', '--host=127.0.0.1', `--port=${own}`, '--user=root'];
  await lab.run('mariadb', [...client, '-e', SCHEMA]);
  const port = await lab.freePort();
  await lab.serve(port, 'prometheus-mysqld-exporter', [`--web.listen-address=127.0.0.1:${port}`], {
    env: { DATA_SOURCE_NAME: `root@(127.0.0.1:${own})/` },
  });
  lab.repeat(500, () => lab.run('mariadb', [...client, '-e', LOAD]));
  return { port, kill: () => lab.stop(server, 'SIGKILL') };
}
