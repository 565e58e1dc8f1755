// Bundles the playground and serves it on loopback. All the work is done in the browser.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  'trusted-types worker',
].join('; ');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

function stop(message) {
  console.error(message);
  process.exit(1);
}

const port = process.env.PORT || '4280';
if (!/^\d+$/.test(port) || Number(port) > 65535) stop(`PORT must be a number up to 65535, not "${port}".`);

const { outputFiles } = await build({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: ['src/main.ts', 'src/worker.ts', 'src/style.css'],
  loader: { '.xsd': 'text', '.xml': 'text' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  outdir: 'out',
  write: false,
});
const files = new Map([
  ...['index.html', 'icon.svg'].map((name) => [`/${name}`, readFileSync(new URL(name, import.meta.url))]),
  ...outputFiles.map(({ path, contents }) => [`/${basename(path)}`, contents]),
]);

const server = createServer((request, response) => {
  const path = request.url.split('?')[0].replace(/^\/$/, '/index.html');
  const body = files.get(path);
  response.writeHead(body ? 200 : 404, {
    'Content-Type': `${body ? TYPES[extname(path)] : 'text/plain'}; charset=utf-8`,
    'Content-Security-Policy': POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-store',
  });
  response.end(body ?? 'Not found\n');
});
server.on('error', ({ code, message }) =>
  stop(code === 'EADDRINUSE' ? `Port ${port} is in use. Set PORT to another, or to 0 for any free one.` : message),
);
server.listen(Number(port), '127.0.0.1', () =>
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/ (Ctrl+C stops it)`),
);
