import environment, { fetchFlags, nextId } from 'virtual:platform';

export async function banner() {
  const flags = await fetchFlags();
  return `#${nextId()} ${environment}: ${flags.join(', ')}`;
}
