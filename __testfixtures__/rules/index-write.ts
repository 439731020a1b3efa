import { bug, safe } from "./elsewhere/run.ts";

type Bag = Record<string, unknown>;
const point = { x: 1, y: 2 };
const bag: Bag = point;
const axes: { [axis: string]: number } = point;

bag.x = "far"; // error
bug(() => point.x.toFixed());
Object.assign(bag, { y: null }); // error
bug(() => point.y.toFixed());
axes["z"] = 3; // pedantic
bug(() => Object.keys(point).length === 2);
const size = { width: 1 };
function clear(given: Bag, key: string) { given[key] = null; } // pedantic
bug(() => (clear(size, "width"), size.width.toFixed()));
const scale = { x: 1 };
const corner = { x: 1 };
(corner as Bag).x = "far"; // error
bug(() => corner.x.toFixed());

const origin = { x: 0, y: 0 };
const sameAxes: Record<string, number> = origin;
sameAxes.x = 5;
safe(() => origin.x.toFixed());
const copy: Bag = { ...origin };
copy.x = "far";
safe(() => origin.x.toFixed());
const socket = { port: 0, host: "" };
for (const key of ["port", "host"] as const) (socket as Bag)[key] = { port: 80, host: "a" }[key];
safe(() => socket.port.toFixed());
const tally: Record<string, number> = { first: 1 };
tally.second = 2;
safe(() => tally.first.toFixed());
const loose = (given: Record<string, any>) => { given["x"] = String(given["x"]); return given; };
safe(() => loose({ ...origin }).x.trim());

const withDate = (headers: Record<string, string>) => { headers["date"] = "today"; return headers; }; // pedantic
const headers = { etag: "1" };
safe(() => withDate(headers).date === "today");
const branded = scale as unknown as Record<string, boolean>;
branded["isSeen"] = true; // pedantic
bug(() => !Object.keys(scale).includes("isSeen"));
type Letter = { to: string };
const franked = (fields: Record<string, string>) => { fields["stamp"] = "paid"; return fields; }; // pedantic
const letter: Letter = { to: "home" };
safe(() => franked(letter).stamp === "paid");
