// What takes the place of ValidationPipe and ClassSerializerInterceptor, on Nest's Express platform.
import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  type ArgumentMetadata,
  type ArgumentsHost,
  type CallHandler,
  Catch,
  createParamDecorator,
  type ExceptionFilter,
  type ExecutionContext,
  HttpException,
  type NestInterceptor,
  type PipeTransform,
  StreamableFile,
} from '@nestjs/common';
import { mergeMap, type Observable } from 'rxjs';
import { negotiate, problem, RequestError, readBody, respond } from 'treebind/http';
import { begin, send } from './send.js';

/** Reads and validates a request's body as the class of the parameter. */
export class BindingPipe implements PipeTransform<IncomingMessage> {
  transform(request: IncomingMessage, { metatype }: ArgumentMetadata): Promise<unknown> {
    // The compiler records an interface as Object, and no list's items.
    if (!metatype || metatype === Object || metatype === Array)
      throw new Error('a bound body needs a class as its type');
    return readBody(request, metatype);
  }
}

const WholeRequest = createParamDecorator((_: unknown, host: ExecutionContext) => host.switchToHttp().getRequest());

/** Stands where `@Body()` would. */
export const BoundBody = (): ParameterDecorator => WholeRequest(new BindingPipe());

/** Validates what a handler returns, and writes it in the format that the request accepts. */
export class BindingInterceptor implements NestInterceptor {
  intercept(host: ExecutionContext, handler: CallHandler): Observable<unknown> {
    const request = host.switchToHttp().getRequest<IncomingMessage>();
    const outgoing = host.switchToHttp().getResponse<ServerResponse>();
    // A request that could not be answered is refused before it has any effect.
    negotiate(request);
    return handler.handle().pipe(
      mergeMap(async (value) => {
        if (value === undefined) return value;
        return new StreamableFile(await begin(outgoing, respond(request, value, { status: outgoing.statusCode })));
      }),
    );
  }
}

/** Answers every error with problem details. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const isRefusal = error instanceof HttpException && error.getStatus() >= 400 && error.getStatus() < 500;
    const fault = isRefusal ? new RequestError(error.getStatus(), error.message) : error;
    const response = problem(host.switchToHttp().getRequest(), fault);
    if (response.status === 500) console.error(error);
    return send(host.switchToHttp().getResponse(), response);
  }
}
