import type { Delivery } from "./queue.js";

interface Counts {
  waiting: number;
  sent: number;
  failed: number;
}

export function summarise(deliveries: Delivery[]): string {
  const counts: Counts = { waiting: 0, sent: 0, failed: 0 };
  for (const { status } of deliveries) counts[status] += 1;
  return Object.keys(counts)
    .map((status) => `${counts[status as keyof Counts]} ${status}`)
    .join(", ");
}
