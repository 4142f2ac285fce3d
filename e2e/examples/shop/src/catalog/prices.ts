export enum Tier {
  Guest,
  Member,
}

export interface Line {
  sku: string;
  cents: number;
  quantity: number;
}

export function total(lines: Line[], tier: Tier): number {
  const cents = lines.reduce((sum, line) => sum + line.cents * line.quantity, 0);
  return tier === Tier.Member ? Math.round(cents * 0.9) : cents;
}
