import * as catalog from '@/catalog/index.js';
import { charge } from '@/payments/gateway.js';
import { placeOrder } from './place-order.js';

jest.mock('@/payments/gateway.js');

const mugs = [{ sku: 'mug', cents: 1250, quantity: 2 }];
afterEach(() => jest.resetAllMocks());

test('an order is charged under its own id', async () => {
  jest.spyOn(catalog, 'inStock').mockResolvedValue(5);
  const orderId = await placeOrder(mugs, catalog.Tier.Member);
  expect(orderId).toHaveLength(10);
  expect(charge).toHaveBeenCalledWith(orderId, 2250);
});

test('nothing is charged for what is out of stock', async () => {
  jest.spyOn(catalog, 'inStock').mockResolvedValue(1);
  await expect(placeOrder(mugs, catalog.Tier.Guest)).toReject(RangeError);
  expect(charge).not.toHaveBeenCalled();
});
