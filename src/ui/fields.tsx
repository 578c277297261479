import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';

interface SwitchProps {
  label: string;
  hint?: string;
  isOn: boolean;
  onChange(isOn: boolean): void;
}

export function Switch({ label, hint, isOn, onChange }: SwitchProps): VNode {
  const id = useId();
  return (
    <label class="row">
      <span class="grow">
        <span class="name" id={`${id}-label`}>
          {label}
        </span>
        <span class="detail" id={`${id}-hint`}>
          {hint}
        </span>
      </span>
      <input
        type="checkbox"
        role="switch"
        aria-labelledby={`${id}-label`}
        aria-describedby={`${id}-hint`}
        checked={isOn}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
    </label>
  );
}

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  /** Each value's name; or give options as children. */
  names?: Record<Value, string>;
  /** For long names: the list goes under its label, at full width. */
  isWide?: boolean;
  onChange(value: Value): void;
  children?: ComponentChildren;
}

export function Select<Value extends string>({
  label,
  value,
  names,
  isWide,
  onChange,
  children,
}: SelectProps<Value>): VNode {
  const id = useId();
  return (
    <div class={isWide ? 'row field wide' : 'row field'}>
      <label class="name" for={id}>
        {label}
      </label>
      <select id={id} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}>
        {children ??
          Object.entries<string>(names ?? {}).map(([option, name]) => <option value={option}>{name}</option>)}
      </select>
    </div>
  );
}

interface FilterFieldProps {
  label: string;
  value: string;
  autofocus?: boolean;
  onInput(value: string): void;
}

/** Narrows the list under it. */
export function FilterField({ label, value, autofocus, onInput }: FilterFieldProps): VNode {
  return (
    <div class="pad">
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        maxLength={100}
        autofocus={autofocus}
        autocomplete="off"
        spellcheck={false}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
      />
    </div>
  );
}

interface FileButtonProps {
  label: string;
  accept: string;
  onChoose(file: File): void;
}

export function FileButton({ label, accept, onChoose }: FileButtonProps): VNode {
  function onChange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const file = currentTarget.files?.[0];
    if (file) onChoose(file);
    // Otherwise choosing the same file again would do nothing.
    currentTarget.value = '';
  }
  return (
    <label class="button file">
      {label}
      <input type="file" accept={accept} onChange={onChange} />
    </label>
  );
}
