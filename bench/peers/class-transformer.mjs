import 'reflect-metadata';
import { instanceToPlain, plainToInstance, Type } from 'class-transformer';

function typed(properties = {}) {
  const Class = class {};
  for (const [key, type] of Object.entries(properties)) Type(() => type)(Class.prototype, key);
  return Class;
}

const Batch = typed({ orders: typed({ placed: Date, customer: typed({ address: typed() }), lines: typed() }) });

export const read = (json) => plainToInstance(Batch, JSON.parse(json));
export const write = (batch) => JSON.stringify(instanceToPlain(batch));
