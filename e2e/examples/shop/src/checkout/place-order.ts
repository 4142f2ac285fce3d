import { nanoid } from 'nanoid';
import { inStock, total, type Line, type Tier } from '@/catalog/index.js';
import { charge } from '@/payments/gateway.js';

export async function placeOrder(lines: Line[], tier: Tier): Promise<string> {
  for (const { sku, quantity } of lines) {
    if ((await inStock(sku)) < quantity) throw new RangeError(`Not enough ${sku} in stock`);
  }
  const orderId = nanoid(10);
  await charge(orderId, total(lines, tier));
  return orderId;
}
