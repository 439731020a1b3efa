import nudge, { widen as stretch } from "../lost-members.tsx";
import { Frame, measure } from "./shapes.ts";

export const callRenamed = () => stretch(measure());
export const callDefault = () => nudge(new Frame());
