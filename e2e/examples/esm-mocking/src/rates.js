export default 'EUR';

export function rateOf(currency) {
  throw new Error(`The rate of ${currency} needs the network.`);
}
