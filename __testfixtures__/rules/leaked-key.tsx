import { type Attributes, bug, drawn, h, propsOf, safe } from "./elsewhere/run.ts";

interface User { name: string; password: string; note: string; since: Date }
const user: User = { name: "Ada", password: "x", note: "late payer", since: new Date(0) };

const direct = (row: User): Omit<User, "password"> => ({ ...row }); // warning
bug(() => !("password" in direct(user)));
type Shown = Omit<User, "note">;
function aliased(row: User): Shown { return { ...row, name: "?" }; } // warning
bug(() => !("note" in aliased(user)));
type Less<Row, Key extends keyof Row> = { [Each in keyof Row as Exclude<Each, Key>]: Row[Each] };
const byAnyName = (row: User): Less<User, "note"> => ({ ...row }); // warning
bug(() => !("note" in byAnyName(user)));
type WithoutNulls<Row, Key extends keyof Row> = { [Each in Key]: NonNullable<Row[Each]> };
export const narrowed = (row: Pick<User, "name" | "note">): WithoutNulls<User, "name" | "note"> => ({ ...row });
safe(() => narrowed(user).note === "late payer");
interface Profile extends Omit<User, "password"> { isOnline: boolean }
const inherited = (row: User): Profile => Object.assign({ isOnline: true }, row); // warning
bug(() => !("password" in inherited(user)));
const listed = (rows: User[]): Omit<User, "password">[] => rows.map((row) => ({ ...row })); // warning
bug(() => !("password" in listed([user])[0]));
function unrelated(row: User): { name: string } { return { ...row }; } // warning
bug(() => !("password" in unrelated(user)));
const trusting = (row: Omit<User, "password">) => ({ ...row, isOnline: true }); // warning
bug(() => !("password" in trusting(user)));

interface CardProps extends Attributes { isRaised?: boolean; tone?: string; "data-id"?: string }
const Card = (props: CardProps) => <div {...props} />; // error
bug(() => (void (<Card isRaised />), !("isRaised" in drawn)));
export const Tile = ({ isRaised, ...rest }: CardProps) => <div {...rest} />; // warning
bug(() => (void (<Tile tone="warm" />), !("tone" in drawn)));

function takenOut({ password, ...rest }: User): Omit<User, "password"> { return { ...rest }; }
safe(() => !("password" in takenOut(user)));
const retyped = (row: User): Omit<User, "since"> & { since: string } => ({ ...row, since: "1970" });
safe(() => retyped(user).since === "1970");
function deleted(row: User): Shown { const copy = { ...row } as Partial<User>; delete copy.note; return copy as Shown; }
safe(() => !("note" in deleted(user)));
const Clean = ({ isRaised, tone, ...rest }: CardProps) => <div {...rest} />;
safe(() => (void (<Clean isRaised data-id="1" />), Object.keys(drawn).join() === "data-id"));
const NeverGiven = (props: CardProps) => <div {...props} />;
safe(() => (void (<NeverGiven id="a" />), Object.keys(drawn).join() === "id"));

const Button = ({ title, ...rest }: Attributes & { onClickCapture?(): void }) => <div {...rest} />;
const Feedback = (props: Attributes & { userId: string }) => <Button {...props} />; // warning
bug(() => (void (<Feedback userId="1" />), !("userId" in drawn)));

const Panel = (props: Attributes & { inert?: boolean }) => <div {...props} />;
safe(() => (void (<Panel inert />), "inert" in drawn));

const sendGreeting = (shown: Omit<User, "password">) => shown;
bug(() => !("password" in sendGreeting({ ...user }))); // pedantic
export const folderProps = { webkitdirectory: "", id: "a" };
safe(() => (void (<div {...folderProps} />), "webkitdirectory" in drawn)); // pedantic
export const shared = { id: "a", onPick: () => 0 };
bug(() => !("onPick" in propsOf(<Button {...shared} />))); // pedantic

const connect = (options: Omit<User, "password">) => options.name;
safe(() => connect({ ...user }) === "Ada"); // pedantic
function relay(options: Omit<User, "password">) { const local = { ...options, since: new Date(1) }; return local.name; } // pedantic
safe(() => relay(user) === "Ada");
const renewed = (row: Omit<User, "password">) => ({ ...row, password: "y" });
safe(() => renewed(user).password === "y");
export const Either = (props: { id: string } | { href: string; pickKey: string }) => <div {...(props as Attributes)} />; // warning
type LoginOptions = Omit<User, "note">;
export const optionsOf = (row: User): LoginOptions => ({ ...row }); // warning
export const Boxed = (props: CardProps) => <div {...(props as {})} />; // warning

const useField = (): { id: string; hasProblem: boolean } => JSON.parse('{ "id": "a", "hasProblem": true }');
const Input = () => <div {...useField()} />; // warning
bug(() => (void (<Input />), !("hasProblem" in drawn)));
class Component<Props> { constructor(public props: Props) {} }
class Crumb extends Component<CardProps> { render() { const { tone, ...rest } = this.props; return <div {...rest} />; } } // error
bug(() => (new Crumb({ isRaised: true }).render(), !("isRaised" in drawn)));
const Locked = (props: Attributes & { readOnly?: boolean }) => <div {...props} />; // warning
bug(() => (void (<Locked readOnly />), !("readOnly" in drawn)));
const Picky = (props: Attributes & { onClickCapture?(): void }) => <div id={props.id} />;
const Account = (props: Attributes & { userId: string }) => <Picky {...props} />;
safe(() => (void (<Account userId="1" />), !("userId" in drawn)));
export const Flag = (props: Attributes & { theme?: "dark" }) => <svg {...props} />; // pedantic
export const Toggle = (props: Attributes & { primary?: boolean }) => <div {...props} />; // warning
declare const PRESSED: unique symbol;
export const Pressable = (props: { id?: string; [PRESSED]?: boolean }) => <div {...props} />;
