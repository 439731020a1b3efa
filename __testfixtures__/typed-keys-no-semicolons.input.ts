const prices = { fine: 2, broad: 3 }
type Tip = keyof typeof prices

export function list(): Tip[] {
  const keys = Object.keys(prices) as Tip[]
  ;(Object.keys(prices) as Tip[]).forEach((tip) => keys.push(tip))
  return keys
}
