export interface Delivery {
  id: string;
  url: string;
  payload: string;
  status: "waiting" | "sent" | "failed";
  attempts: number;
  lastError?: string;
}

export class Queue {
  #deliveries = new Map<string, Delivery>();

  add(url: string, payload: string): Delivery {
    const id = crypto.randomUUID();
    const delivery: Delivery = { id, url, payload, status: "waiting", attempts: 0 };
    this.#deliveries.set(id, delivery);
    return delivery;
  }

  get all(): Delivery[] {
    return [...this.#deliveries.values()];
  }
}

export function markSent(delivery: Delivery): void {
  Object.assign(delivery, { status: "sent", lastError: undefined });
}

export function markFailed(delivery: Delivery, error: Error): void {
  Object.assign(delivery, { status: "failed", lastError: error.message });
}

export function retryAll(deliveries: Delivery[]): Delivery[] {
  return deliveries.map((each) => ({ ...each, attempts: 0 }));
}
