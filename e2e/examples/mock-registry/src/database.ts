export const findName = (id: number): string => {
  throw new Error(`User ${id} is in a database that tests do not have.`);
};
