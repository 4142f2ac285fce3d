export * from './prices.js';
export * from './stock.js';
