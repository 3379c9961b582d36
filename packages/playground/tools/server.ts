/** Serves a folder to this machine only, with the compression and ranges of a static host. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { gzipSync } from 'node:zlib';

const TEXT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
};

export interface RunningServer {
  readonly server: Server;
  readonly url: string;
  /** The size of all the bodies that have been sent. */
  bytesSent(): number;
}

/** The files are read once, so no request can name anything outside them. Port 0 picks a free one. */
export async function serve(folder: string, port: number): Promise<RunningServer> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(path.join(folder, name)).isFile(),
  );
  const files = new Map(names.map((name) => [`/${name.replaceAll(path.sep, '/')}`, prepare(path.join(folder, name))]));
  let sent = 0;
  const server = createServer((request, response) => {
    const [route] = (request.url ?? '/').split('?');
    const file = files.get(route === '/' ? '/index.html' : route);
    if (!file) return void response.writeHead(404).end();
    const range = 'content-encoding' in file.headers ? null : /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '');
    const start = Number(range?.[1] ?? 0);
    const body = file.body.subarray(start, range ? Number(range[2]) + 1 : undefined);
    if (range && body.length === 0) return void response.writeHead(416).end();
    if (range) response.setHeader('content-range', `bytes ${start}-${start + body.length - 1}/${file.body.length}`);
    sent += body.length;
    response.writeHead(range ? 206 : 200, file.headers).end(body);
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, bytesSent: () => sent };
}

function prepare(file: string): { readonly headers: Readonly<Record<string, string>>; readonly body: Buffer } {
  const type = TEXT_TYPES[path.extname(file)];
  const body = readFileSync(file);
  if (!type)
    return {
      headers: { 'content-type': 'application/octet-stream', 'cache-control': 'max-age=31536000, immutable' },
      body,
    };
  return { headers: { 'content-type': `${type}; charset=utf-8`, 'content-encoding': 'gzip' }, body: gzipSync(body) };
}
