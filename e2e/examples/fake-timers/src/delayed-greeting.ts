/** A delay of zero or less greets at once. */
export function delayedGreeting(name: string, delay: number): Promise<string> {
  const greeting = `Hello, ${name}!`;
  if (delay <= 0) return Promise.resolve(greeting);
  return new Promise((resolve) => setTimeout(resolve, delay, greeting));
}
