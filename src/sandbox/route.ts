import { isObject, tryParseJson } from '../util/json.js';
import { json, type Handler, type Request, type Response } from '../server/http.js';

/** `path` may hold one `{parameter}`, which the handler gets decoded. */
export type Route = [
  method: string,
  path: string,
  handle: (request: Request, parameter: string) => Response | Promise<Response>,
];

const STATUS_TEXTS = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Permission Denied',
  404: 'Not Found',
  409: 'Already Exists',
  501: 'Not Implemented',
  502: 'Bad Gateway',
};

/** Thrown by a route, and answered in Coralogix's error format. */
export class Refusal extends Error {
  constructor(
    readonly status: keyof typeof STATUS_TEXTS,
    detail: string,
  ) {
    super(`${STATUS_TEXTS[status]}: ${detail}`);
  }
}

export function dispatch(routes: Route[], request: Request): Response | Promise<Response> {
  for (const [method, path, handle] of routes) {
    const match =
      method === request.method &&
      new RegExp(`^${path.replace(/\{\w+\}/, '([^/]+)')}$`).exec(request.url.pathname);
    if (match) return handle(request, decoded(match[1] ?? ''));
  }
  throw new Refusal(404, 'Not Found');
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new Refusal(400, 'the path is not well encoded');
  }
}

export function bodyOf({ body }: Request): Record<string, unknown> {
  const value = tryParseJson(body);
  if (isObject(value)) return value;
  throw new Refusal(400, 'proto: syntax error: the body is not a JSON object');
}

/** Turns a Refusal into the reply that Coralogix gives. */
export function answeringRefusals(handle: Handler): Handler {
  return async (request) => {
    try {
      return await handle(request);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return json({ code: error.status, message: error.message }, error.status);
    }
  };
}
