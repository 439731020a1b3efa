import type { Options } from "./options.js";
import { type Delivery, markFailed, markSent } from "./queue.js";

function post(url: string, body: string, headers: HeadersInit, options: Options) {
  return fetch(url, {
    method: "POST",
    body,
    headers: { ...headers, "content-type": "application/json" },
    signal: AbortSignal.timeout(options.timeoutMs),
  });
}

export async function send(delivery: Delivery, token: string, options: Options): Promise<void> {
  const headers = new Headers({ authorization: `Bearer ${token}` });
  delivery.attempts += 1;
  try {
    const response = await post(delivery.url, delivery.payload, headers, options);
    if (!response.ok) throw new Error(`${delivery.url} answered ${response.status}`);
    markSent(delivery);
  } catch (error) {
    if (delivery.attempts >= options.maxAttempts) markFailed(delivery, error as Error);
  }
}
