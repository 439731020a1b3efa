import { keys as typedKeys } from "./soundshift"

const prices = { fine: 2, broad: 3 }
type Tip = keyof typeof prices

export function list(): Tip[] {
  const keys = typedKeys(prices)
  typedKeys(prices).forEach((tip) => keys.push(tip))
  return keys
}
