import { type ImageReply, type ImageRequest, fetchReply } from './fetch';

/** A browser hides redirects from scripts, so it follows them itself, up to its own limit. */
export function sendRequest(url: URL, request: ImageRequest): Promise<ImageReply> {
  return fetchReply(url, request, request.mayRedirect ? 'follow' : 'manual');
}
