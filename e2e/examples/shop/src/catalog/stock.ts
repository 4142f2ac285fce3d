export async function inStock(sku: string): Promise<number> {
  const response = await fetch(`https://warehouse.example/stock/${sku}`);
  if (!response.ok) throw new Error(`The warehouse answered ${response.status}`);
  return ((await response.json()) as { count: number }).count;
}
