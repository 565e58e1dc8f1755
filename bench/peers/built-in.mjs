export const read = JSON.parse;
export const write = JSON.stringify;
