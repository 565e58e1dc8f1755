import 'reflect-metadata';
import { Controller, Get, Module, Param, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { BindingInterceptor, BoundBody, ProblemFilter } from './nest-binding.js';
// biome-ignore lint/style/useImportType: the compiler records Order as the type of a parameter
import { find, Order, place, port } from './orders.js';

@Controller('orders')
class OrderController {
  @Post()
  create(@BoundBody() order: Order): Order {
    return place(order);
  }

  @Get(':id')
  read(@Param('id') id: string): Order {
    return find(id);
  }
}

@Module({ controllers: [OrderController] })
class Shop {}

// Bodies are left unread for treebind, which keeps the digits that JSON.parse would round.
const app = await NestFactory.create(Shop, { bodyParser: false, logger: ['error', 'warn'] });
app.useGlobalInterceptors(new BindingInterceptor()).useGlobalFilters(new ProblemFilter());
await app.listen(port, '127.0.0.1');
console.log(await app.getUrl());
