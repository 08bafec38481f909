// One request for an image, by the runtime's `fetch`.

export type RequestOptions = import('node:http').RequestOptions;

export interface ImageRequest {
  readonly headers: Record<string, string>;
  readonly signal: AbortSignal;
  readonly options: RequestOptions | undefined;
  readonly mayRedirect: boolean;
}

export interface ImageReply {
  readonly status: number;
  readonly location: string | null | undefined;
  /** Zero if the server does not say. */
  readonly statedBytes: number;
  readonly body: AsyncIterable<Uint8Array>;
}

/** Not every browser can iterate a stream, and a stand-in for `fetch` may have none. */
async function* partsOf(response: Response): AsyncGenerator<Uint8Array> {
  const reader = response.body?.getReader?.();
  if (!reader) return yield new Uint8Array(await response.arrayBuffer());
  for (let part; !(part = await reader.read()).done;) yield part.value;
}

export async function fetchReply(
  url: URL,
  { headers, signal, options }: ImageRequest,
  redirect: RequestRedirect,
): Promise<ImageReply> {
  const response = await fetch(url.href, { headers, signal, redirect, method: options?.method });
  return {
    status: response.status ?? (response.ok ? 200 : 500),
    location: response.headers?.get('location'),
    statedBytes: Number(response.headers?.get('content-length') ?? 0),
    body: partsOf(response),
  };
}
