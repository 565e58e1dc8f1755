import type { AddressInfo } from 'node:net';
import express, { type ErrorRequestHandler } from 'express';
import { negotiate, problem, RequestError, readBody, respond } from 'treebind/http';
import { find, Order, place, port } from './orders.js';
import { send } from './send.js';

// There is no express.json(): treebind reads the bytes, and keeps the digits that JSON.parse would round.
const app = express();

// A request that could not be answered is refused before it has any effect.
app.use((req, _res, next) => {
  negotiate(req);
  next();
});

app.post('/orders', async (req, res) => send(res, respond(req, place(await readBody(req, Order)), { status: 201 })));
app.get('/orders/:id', (req, res) => send(res, respond(req, find(req.params.id))));

const onError: ErrorRequestHandler = (error, req, res, _next) => {
  // Express throws this for a path that it cannot decode.
  const isBadPath = error instanceof URIError && 'status' in error;
  const response = problem(req, isBadPath ? new RequestError(400, 'the path is malformed') : error);
  if (response.status === 500) console.error(error);
  return send(res, response);
};
app.use(onError);

const server = app.listen(port, '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
