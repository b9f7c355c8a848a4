import type { ComponentChildren, JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import type { Driver } from "../../../wasm/types.ts";
import { Sparkline } from "../../charts/sparkline.tsx";
import { NumberField } from "../../components/fields.tsx";
import { endGesture } from "../../state/actions.ts";

export interface ControlProps {
  title: string;
  /** What the number is: "Children per woman by 2035". */
  label: string;
  /** The recent history in words. */
  recent: string;
  driver: Driver;
  value: number;
  edited: boolean;
  slider: { least: number; most: number; step: number };
  /** Typing reaches further than the slider does. */
  typed: { least: number; most: number };
  decimals: number;
  format: (value: number, decimals?: number) => string;
  onChange: (value: number, gesture?: string) => void;
  onReset: () => void;
  children?: ComponentChildren;
}

/** One assumption: drag it or type it, beside its history. */
export function Control(props: ControlProps): JSX.Element {
  const { title, label, value, edited, slider, decimals, format } = props;
  const id = useId();
  const range = useRef<HTMLInputElement>(null);
  return (
    <fieldset class={edited ? "control changed" : "control"} aria-labelledby={id}>
      <div class="control-name">
        <h3 id={id}>{title}</h3>
        {edited && (
          <button
            type="button"
            class="link"
            aria-label={`Reset ${title.toLowerCase()}`}
            onClick={() => {
              range.current?.focus();
              props.onReset();
            }}
          >
            Reset
          </button>
        )}
      </div>
      <p class="hint" id={`${id}-recent`}>
        {props.recent}
      </p>
      <Sparkline driver={props.driver} />
      {props.children && <div class="member">{props.children}</div>}
      <NumberField
        {...props.typed}
        {...{ label, value, decimals, format }}
        onChange={(typed) => typed !== undefined && props.onChange(typed)}
      />
      <input
        ref={range}
        type="range"
        aria-label={label}
        aria-describedby={`${id}-recent`}
        aria-valuetext={format(value, decimals)}
        min={slider.least}
        max={slider.most}
        step={slider.step}
        value={value}
        onInput={(event) => props.onChange(event.currentTarget.valueAsNumber, id)}
        onPointerUp={endGesture}
        onBlur={endGesture}
      />
    </fieldset>
  );
}
