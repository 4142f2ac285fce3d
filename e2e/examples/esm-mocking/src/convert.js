import base, { rateOf } from './rates.js';

export const convert = (amount, currency) => `${amount * rateOf(currency)} ${base}`;
