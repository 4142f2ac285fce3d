export const format = (text: string): string => `Formatted: ${text}`;
