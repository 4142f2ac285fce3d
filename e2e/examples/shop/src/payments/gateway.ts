export async function charge(orderId: string, cents: number): Promise<void> {
  const body = JSON.stringify({ orderId, cents });
  const response = await fetch('https://payments.example/charges', { method: 'POST', body });
  if (!response.ok) throw new Error('The payment was declined');
}
