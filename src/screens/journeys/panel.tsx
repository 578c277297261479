import { X } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { IconButton } from '../../ui/icon-button.tsx';
import { Modal } from '../../ui/modal.tsx';
import { words } from '../../words/index.ts';

interface PanelProps {
  title: string;
  /** For a list that changes as the rider types, so that the field stays still and above the keyboard. */
  isTall?: boolean;
  onClose(): void;
  children: ComponentChildren;
}

export function Panel({ title, isTall, onClose, children }: PanelProps): VNode {
  return (
    <Modal class={isTall ? 'panel tall' : 'panel'} label={title} onDismiss={onClose}>
      <div class="header">
        <h2 class="grow">{title}</h2>
        <IconButton icon={X} label={words.value.common.close} onClick={onClose} />
      </div>
      {children}
    </Modal>
  );
}
