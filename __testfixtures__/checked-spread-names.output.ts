import { fetchSecret, loadPen, loadSecret, wrap } from './pens'
import type * as pens from './pens'

declare const dry: boolean
declare const tray: pens.Tray

export const throughANamespace = { ...loadPen(), ink: 0 } satisfies pens.Pen
export const member = { ...tray.lid, ink: 0 } satisfies pens.Tray['lid']
export const notExported = { ...loadSecret(), ink: 0 } satisfies ReturnType<typeof loadSecret>
export const awaited = async () => ({ ...(await fetchSecret()), ink: 0 }) satisfies Partial<Awaited<ReturnType<typeof fetchSecret>>>
export const ofAGenericFunction = wrap({ value: 1, ...(dry && ({ ink: 0 } satisfies Partial<Parameters<typeof wrap>[0]>)) })

export function shadowed<Partial>(_: Partial): pens.Pen {
  return { ...loadPen(), ...(dry && ({ ink: 0 } satisfies globalThis.Partial<pens.Pen>)) }
}

export function anonymousResult(): {
  ink?: number
  path: string
} {
  return { path: 'a', ...(dry && ({ ink: 0 } satisfies Partial<ReturnType<typeof anonymousResult>>)) }
}

interface Desk { lamp: { ink: number; on: boolean } | null; trays: { ink: number; open: boolean }[]; ink: number }
declare function setDesk(next: (desk: Desk) => Desk | Partial<Desk>): void
setDesk((desk) => ({ ...desk, ink: 0 }) satisfies Desk)
setDesk((desk) => ({ lamp: desk.lamp && ({ ...desk.lamp, ink: 0 } satisfies Desk['lamp']) }))
setDesk((desk) => ({ trays: desk.trays.map((each) => ({ ...each, ink: 0 }) satisfies Desk['trays'][number]) }))

export const spares = [{ ...loadPen(), ink: 0 } as const satisfies pens.Pen] as const
export const sameSpares = <T extends pens.Pen>(pen: T) => [{ ...pen, ...({ ink: 0 } as const satisfies Partial<pens.Pen>) }] as const
