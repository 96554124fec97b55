import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useCli } from '../../support/cli.ts';

const cli = useCli();
let server;
let address: URL;

beforeAll(async () => {
  mkdirSync(cli.path('.dist/page/assets'), { recursive: true });
  for (const name of ['index.html', 'assets/a b.js', 'manifest.webmanifest'])
    cli.write(`.dist/page/${name}`, name);
  server = spawn(process.execPath, [cli.command(), 'serve', '--port', '0']);
  address = new URL(String((await once(server.stdout, 'data'))[0]).trim());
});
afterAll(() => server.kill());

test.each([
  ['?view=site', 'index.html', 'text/html; charset=utf-8'],
  ['assets/a%20b.js', 'assets/a b.js', 'text/javascript; charset=utf-8'],
  ['manifest.webmanifest', 'manifest.webmanifest', 'application/manifest+json'],
])('/%s is served on loopback with its type', async (path, body, type) => {
  const response = await fetch(new URL(path, address));
  expect([address.hostname, await response.text(), response.headers.get('content-type')]).toEqual([
    '127.0.0.1',
    body,
    type,
  ]);
});

test.each([
  '/../package.json',
  '/%2e%2e/package.json',
  '/assets/..%2f..%2fpackage.json',
  '/%',
  '/%00',
  '/assets',
])('%s is not found', async (path) => {
  // Unlike fetch, this sends the path as it is written.
  const [response] = await once(get({ host: address.hostname, port: address.port, path }), 'response');
  expect(response.resume().statusCode).toBe(404);
});

test('a port in use gets a message', () => {
  const { status, stderr } = cli.seaglint(`serve --port ${address.port}`);
  expect(status).toBe(1);
  expect(stderr).toContain(`Port ${address.port} is in use. Choose another with --port`);
});
