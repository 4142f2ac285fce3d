import { findName } from './database';

export const greet = (id: number): string => `Hello, ${findName(id) ?? 'stranger'}!`;
