// PATCH with JSON Patch or JSON Merge Patch. A patch that states a stale version gets a 409.
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Field, Mapped, t, toJson } from 'treebind';
import { applyMergePatch, applyPatch, createSession, Version } from 'treebind/graph';
import { negotiate, problem, RequestError, readBody, respond } from 'treebind/http';
import { Line, port } from './orders.js';
import { send } from './send.js';

// No patch reaches `id` or `paid`. The version is in the view, so that a client can state the one that it has seen.
@Mapped({ views: { editable: ['version', 'note', 'lines'] } })
class Order {
  @Field(t.string, { id: true }) id = 'A7';
  @Version(t.int) version = 1;
  @Field(t.boolean) paid = false;
  @Field(t.optional(t.string)) note?: string;
  @Field(t.array(Line)) lines = [Object.assign(new Line(), { sku: '0042', price: '7.50' })];
}

// A real service would store the changes here, in one transaction of its database.
const session = createSession({ write: async (changes) => console.log(toJson(changes)) });
session.add(new Order());

const MERGE_PATCH = 'application/merge-patch+json';
const JSON_PATCH = 'application/json-patch+json';

async function patch(request: IncomingMessage, order: Order): Promise<void> {
  // As text, the patch keeps the digits that JSON.parse would round.
  const text = await readBody(request, t.rawJson, { consumes: [JSON_PATCH, MERGE_PATCH] });
  const apply = request.headers['content-type']?.toLowerCase().startsWith(MERGE_PATCH) ? applyMergePatch : applyPatch;
  let edited: Order;
  try {
    edited = apply(order, text, { view: 'editable' });
  } catch (error) {
    throw RequestError.from(error);
  }
  await session.transaction((unit) => unit.merge(edited));
}

async function handle(request: IncomingMessage): Promise<Response> {
  try {
    // A request that could not be answered is refused before it has any effect.
    negotiate(request);
    const order = session.find(Order, /^\/orders\/(\w+)$/.exec(request.url ?? '')?.[1] ?? '');
    if (!order) throw new RequestError(404, 'there is no such order');
    if (request.method === 'PATCH') await patch(request, order);
    else if (request.method !== 'GET') throw new RequestError(405, 'use GET or PATCH', { allow: 'GET, PATCH' });
    return respond(request, order);
  } catch (error) {
    const response = problem(request, error);
    if (response.status === 500) console.error(error);
    return response;
  }
}

const server = createServer(async (request, outgoing) => send(outgoing, await handle(request)));
server.listen(port, '127.0.0.1', () => console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));
