import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { formatNumber, parseNumber } from "../words/numbers.ts";

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  hint?: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
}

interface FrameProps extends Omit<FieldProps<unknown>, "value" | "onChange"> {
  id: string;
  error?: string;
  children: ComponentChildren;
}

function Frame({ id, label, hint, error, hideLabel, children }: FrameProps): JSX.Element {
  return (
    <div class="field">
      <label for={id} class={hideLabel ? "visually-hidden" : undefined}>
        {label}
      </label>
      {children}
      <span id={`${id}-note`} class={error ? "field-error" : "hint"} aria-live="polite">
        {error ?? hint}
      </span>
    </div>
  );
}

export function TextField(props: FieldProps<string> & { required?: boolean }): JSX.Element {
  const id = useId();
  return (
    <Frame id={id} {...props}>
      <input
        id={id}
        type="text"
        maxLength={80}
        autocomplete="off"
        required={props.required}
        aria-describedby={`${id}-note`}
        value={props.value}
        onInput={(event) => props.onChange(event.currentTarget.value)}
      />
    </Frame>
  );
}

export interface Choice<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export function SelectField<Value extends string | number>(
  props: FieldProps<Value> & { choices: Choice<Value>[] },
): JSX.Element {
  const id = useId();
  return (
    <Frame id={id} {...props}>
      <select
        id={id}
        aria-describedby={`${id}-note`}
        value={String(props.value)}
        onChange={(event) => {
          const choice = props.choices[event.currentTarget.selectedIndex];
          if (choice) props.onChange(choice.value);
        }}
      >
        {props.choices.map(({ value, label, disabled }) => (
          <option key={value} value={String(value)} disabled={disabled}>
            {label}
          </option>
        ))}
      </select>
    </Frame>
  );
}

export function YearField(props: FieldProps<number> & { years: number[] }): JSX.Element {
  return <SelectField {...props} choices={props.years.map((value) => ({ value, label: String(value) }))} />;
}

export function yearsFrom(first: number, last: number, step = 1): number[] {
  return Array.from(
    { length: Math.max(Math.floor((last - first) / step) + 1, 0) },
    (_, index) => first + index * step,
  );
}

interface NumberProps extends FieldProps<number | undefined> {
  onChange: (value: number | undefined) => void;
  least: number;
  most: number;
  /** How many are shown; with none, only whole numbers are taken. */
  decimals?: number;
  /** Without this, an empty field is an error. */
  optional?: boolean;
  format?: (value: number, decimals?: number) => string;
}

/** Reports a number on Enter or on leaving the field. What it cannot take stays in view, with the reason. */
export function NumberField(props: NumberProps): JSX.Element {
  const { value, least, most, decimals = 0, format = formatNumber } = props;
  const id = useId();
  const [typed, setTyped] = useState<{ text: string; over: number | undefined; error?: string }>();
  const draft = typed?.over === value ? typed : undefined;

  function problemWith(text: string): string | undefined {
    if (props.optional && text.trim() === "") return undefined;
    const number = parseNumber(text);
    if (
      number !== undefined &&
      number >= least &&
      number <= most &&
      (decimals > 0 || Number.isInteger(number))
    ) {
      return undefined;
    }
    return `Enter a ${decimals > 0 ? "" : "whole "}number from ${format(least, decimals)} to ${format(most, decimals)}.`;
  }

  function submit(text: string): void {
    const error = problemWith(text);
    setTyped(error ? { text, over: value, error } : undefined);
    if (!error) props.onChange(parseNumber(text));
  }

  return (
    <Frame id={id} {...props} error={draft?.error}>
      <input
        id={id}
        class="number"
        type="text"
        // Phones' number pads have no minus sign.
        inputMode={least < 0 ? "text" : "decimal"}
        autocomplete="off"
        required={!props.optional}
        aria-invalid={draft?.error !== undefined}
        aria-describedby={`${id}-note`}
        ref={(input) => input?.setCustomValidity(draft?.error ?? "")}
        value={draft?.text ?? (value === undefined ? "" : format(value, decimals))}
        onInput={(event) => setTyped({ text: event.currentTarget.value, over: value })}
        onChange={(event) => submit(event.currentTarget.value)}
      />
    </Frame>
  );
}

export function RadioGroup<Value extends string>(
  props: FieldProps<Value> & { choices: Choice<Value>[] },
): JSX.Element {
  const name = useId();
  return (
    <fieldset class="radios">
      <legend class={props.hideLabel ? "visually-hidden" : undefined}>{props.label}</legend>
      {props.choices.map(({ value, label }) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          {label}
        </label>
      ))}
    </fieldset>
  );
}

/** A row of fields with one button. */
export function Form(props: {
  action: string;
  onSubmit: () => void;
  children: ComponentChildren;
}): JSX.Element {
  // Enter in a field both reports its value and submits; this lets the form see that value first.
  const [latest] = useState({ onSubmit: props.onSubmit });
  latest.onSubmit = props.onSubmit;
  return (
    <form
      class="fields"
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        setTimeout(() => form.reportValidity() && latest.onSubmit());
      }}
    >
      {props.children}
      {/* The second click of a double click would add the same thing again. */}
      <button type="submit" class="primary" onClick={(event) => event.detail > 1 && event.preventDefault()}>
        {props.action}
      </button>
    </form>
  );
}
