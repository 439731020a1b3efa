export const TRANSFORMS: readonly { name: string; summary: string }[] = [];
