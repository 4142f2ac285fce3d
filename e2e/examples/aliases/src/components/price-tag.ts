import { formatPrice } from '@utils/money';

export const priceTag = (name: string, cents: number): string => `${name}: ${formatPrice(cents)}`;
