import { type ComponentProps, forwardRef } from "react";

interface FieldProps {
  name: string;
  disabled?: boolean;
  onBlur?: () => void;
}
declare function Field(props: FieldProps): null;
declare function Inline(props: { name: string; disabled?: boolean }): null;

interface RowProps {
  name: string;
  title: string;
  disabled?: boolean;
}
export const Row = ({ title, ...rest }: RowProps) => <p title={title}><Field {...rest} /></p>;
export const Cell = ({ title, ...rest }: RowProps) => <p title={title}><Inline {...rest} /></p>;

const Input = forwardRef<HTMLInputElement, FieldProps>(() => null);
export const Entry = ({ title, ...rest }: RowProps) => <p title={title}><Input {...rest} /></p>;

function useField(name: string) {
  return { name, onBlur() {}, disabled: false };
}
export const Age = () => <Field {...useField("age")} />;

// These need nothing.
export const Named = (props: Omit<FieldProps, "name">) => <Field name="age" {...props} />;
export const Box = (props: { id?: string }) => <div {...props} />;
export const Button = (props: ComponentProps<"button">) => <button {...props} />;
export const Wide = (props: RowProps) => <Field {...props} />;
