import type { ServerResponse } from 'node:http';

/** Puts the status and the headers of a web response on one of Node's, and gives the body that is to follow. */
export async function begin(outgoing: ServerResponse, response: Response): Promise<Buffer> {
  outgoing.statusCode = response.status;
  for (const [name, value] of response.headers) outgoing.appendHeader(name, value);
  // The rest of a refused body is not waited for.
  if (!outgoing.req.complete) outgoing.setHeader('connection', 'close');
  return Buffer.from(await response.arrayBuffer());
}

export async function send(outgoing: ServerResponse, response: Response): Promise<void> {
  outgoing.end(await begin(outgoing, response));
}
