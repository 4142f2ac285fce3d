export async function report(text: string): Promise<string> {
  const { format } = await import('./format');
  return format(text);
}
