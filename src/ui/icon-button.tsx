import type { LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';

interface IconButtonProps {
  icon: LucideIcon;
  label: string;
  isPressed?: boolean;
  onClick(): void;
}

export function IconButton({ icon: Icon, label, isPressed, onClick }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={isPressed}
      onClick={onClick}
    >
      <Icon />
    </button>
  );
}
