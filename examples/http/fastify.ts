import Fastify, { type FastifyError } from 'fastify';
import { negotiate, problem, RequestError, readBody, respond } from 'treebind/http';
import { find, Order, place, port } from './orders.js';

const app = Fastify();

// Bodies are left unread for treebind, which keeps the digits that JSON.parse would round.
app.removeAllContentTypeParsers();
app.addContentTypeParser('*', (_request, _body, done) => done(null));

// A request that could not be answered is refused before it has any effect.
app.addHook('onRequest', async (request) => void negotiate(request));

// Fastify sends a Response by itself, but its automatic HEAD routes fail on one.
app.addHook('onSend', async (_request, reply, payload) => {
  if (!(payload instanceof Response)) return payload;
  reply.code(payload.status);
  for (const [name, value] of payload.headers) reply.header(name, value);
  return Buffer.from(await payload.arrayBuffer());
});

app.post('/orders', async (request) => respond(request, place(await readBody(request.raw, Order)), { status: 201 }));
app.get<{ Params: { id: string } }>('/orders/:id', async (request) => respond(request, find(request.params.id)));

app.setErrorHandler<FastifyError>(async (error, request, reply) => {
  // Fastify's own refusals, such as that of a malformed header, are the client's faults too.
  const status = (String(error.code).startsWith('FST_') && error.statusCode) || 500;
  const response = problem(request, status < 500 ? new RequestError(status, error.message) : error);
  if (response.status === 500) console.error(error);
  // The rest of a refused body is not waited for.
  if (!request.raw.complete) reply.header('connection', 'close');
  return response;
});

console.log(await app.listen({ host: '127.0.0.1', port }));
