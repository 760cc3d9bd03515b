import { ApiError, isMissingRoute } from '../coralogix/api-error.js';

/** The server is up and will not answer this: no permission, no such route, or too much asked. */
export const isRefusal = (error: unknown): error is ApiError =>
  error instanceof ApiError &&
  (isMissingRoute(error) || ['forbidden', 'refused'].includes(error.code));

export async function unlessRefused<T>(answer: Promise<T>): Promise<T | undefined> {
  try {
    return await answer;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** Without the server's address or words, which would differ between runs. */
export function refusalGap(subject: string, error: ApiError): string {
  if (error.code === 'forbidden') return `The key may not read ${subject}.`;
  return isMissingRoute(error)
    ? `The server does not offer ${subject}.`
    : `The server refused the query for ${subject}.`;
}
