import { type Attributes, bug, drawn, h, propsOf, safe } from "./elsewhere/run.ts";

interface Call { method?: string; retries?: number; tags?: string[]; headers?: Record<string, string> }
const send = (call: Call): Call => ({ headers: { accept: "text/csv", ...call.headers }, ...call }); // warning
bug(() => "accept" in send({ headers: { etag: "1" } }).headers!);
const assigned = (call: Call): Call => Object.assign({ tags: ["own", ...(call.tags ?? [])] }, call); // warning
bug(() => assigned({ tags: ["given"] }).tags!.includes("own"));
function viaLocal(call: Call): Call { const retries = Math.min(call.retries ?? 0, 5); return { retries, ...call }; } // warning
bug(() => viaLocal({ retries: 9 }).retries === 5);
function viaPattern(call: Call): Call { const { method } = call; return { method: method?.toUpperCase(), ...call }; } // warning
bug(() => viaPattern({ method: "get" }).method === "GET");
function viaRest(call: Call): Call { const { retries, ...rest } = call; return { method: call.method?.trim(), ...rest }; } // warning
bug(() => viaRest({ method: " a" }).method === "a");
const untyped = (call: any) => ({ tags: ["own"].concat(call.tags), ...call }); // warning
bug(() => untyped(JSON.parse('{"tags":[]}')).tags.includes("own"));

const Joined = (props: Attributes) => <div className={`pill ${props.className}`} {...props} />; // warning
bug(() => (void (<Joined className="red" />), drawn.className.includes("pill")));
const Own = ({ id, ...rest }: Attributes) => <div className="pill" {...rest} />; // warning
bug(() => (void (<Own className="red" />), drawn.className.includes("pill")));
export const Published = (props: Attributes) => <div className="pill" {...props} />; // pedantic
const styles = { pill: "pill" };
export const Styled = (props: Attributes) => <div className={styles.pill} {...props} />; // warning
let clicks = 0;
const Counter = (props: Attributes) => <div onClick={() => clicks++} {...props} />; // warning
bug(() => (void (<Counter onClick={() => {}} />), drawn.onClick(), clicks === 1));
const DEFAULT_CALL = { method: "GET" };
const backwards = (call: Call): Call => ({ ...call, ...DEFAULT_CALL }); // pedantic
bug(() => backwards({ method: "PUT" }).method === "PUT");

const plainDefault = (call: Call): Call => ({ method: "GET", ...call });
safe(() => plainDefault({ method: "PUT" }).method === "PUT");
const restated = (call: Call): Call => ({ method: call.method ?? "GET", ...call });
safe(() => restated({ method: "PUT" }).method === "PUT");
const last = (call: Call): Call => ({ ...call, headers: { accept: "text/csv", ...call.headers } });
safe(() => "accept" in last({ headers: {} }).headers!);
const TakenOut = ({ className, ...rest }: Attributes) => <div className={`pill ${className}`} {...rest} />;
safe(() => (void (<TakenOut className="red" />), drawn.className === "pill red"));
const NeverGiven = (props: Attributes) => <div className="pill" {...props} />;
safe(() => (void (<NeverGiven id="a" />), drawn.className === "pill"));
const Icon = (props: Attributes) => <svg className="h-4 w-4" {...props} />;
safe(() => (void (<Icon className="h-6 w-6" />), drawn.className === "h-6 w-6"));

const getItemProps = () => ({ onClick: () => void clicks++ });
const Item = (props: Attributes) => <div {...getItemProps()} {...props} />; // warning
bug(() => (void (<Item onClick={() => {}} />), drawn.onClick(), clicks === 1));
function namesake(call: Call) { const method = call.method?.trim(); return (call: Call): Call => ({ method, ...call }); }
safe(() => namesake({ method: " a" })({}).method === "a");

const converted = (call: Call): Call => ({ retries: Number(call.retries ?? 3), ...call });
safe(() => converted({ retries: 1 }).retries === 1);
const makesWay = (call: Call): Call => ({ method: call.method === undefined ? "GET" : "", ...call });
safe(() => makesWay({ method: "PUT" }).method === "PUT");
function Chosen({ isIdle }: { isIdle: boolean }) { const idle = { onClick: () => {} }; return <div onClick={() => clicks++} {...(isIdle && idle)} />; } // pedantic
safe(() => ((clicks = 0), propsOf(<Chosen isIdle />).onClick(), clicks === 0));

const yields = (call: Call): Call => ({ method: call.retries || call.method ? undefined : "GET", ...call });
safe(() => yields({ method: "PUT" }).method === "PUT");
const Empty = (props: Attributes) => <div className="py-6 text-sm" {...props} />; // warning
safe(() => (void (<Empty className="mx-2 text-xs" />), drawn.className === "mx-2 text-xs"));
export const Twice = (a: Attributes, b: Attributes) => <div className={`${a.className} ${b.className}`} {...a} {...b} />; // warning
const useMethod = (given?: string) => given ?? "GET";
function hooked(call: Call): Call { const method = useMethod(call.method); return { method, ...call }; }
safe(() => hooked({ method: "PUT" }).method === "PUT");
const switchedOn = (given: { isOn?: boolean }) => ({ isOn: given.isOn !== false, ...given });
safe(() => switchedOn({ isOn: false }).isOn === false);
const defaultForm = { title: "" };
const reset = (state: { title?: string }) => ({ ...state, ...defaultForm }); // error
bug(() => reset({ title: "a" }).title === "a");

let saves = 0;
function saved(hooks: { onDone?(): void }) { return { onDone() { saves++; hooks.onDone?.(); }, ...hooks }; } // warning
bug(() => (saved({ onDone() {} }).onDone(), saves === 1));
function audited(job: { tags: string[] }) { const own = { tags: [...job.tags, "audited"] } as Partial<typeof job>; return { ...own, ...job }; } // warning
bug(() => audited({ tags: [] }).tags.length === 1);

const halt = () => void clicks++;
const Halting = (props: Attributes) => <div onClick={() => halt()} {...props} />; // warning
safe(() => ((clicks = 0), void (<Halting onClick={() => { halt(); saves++; }} />), drawn.onClick(), clicks === 1));
const DEFAULT_PAGE = { after: undefined };
const firstPage = (query: { after?: string }) => ({ ...query, ...DEFAULT_PAGE });
safe(() => firstPage({ after: "k" }).after === undefined);
