import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import './styles/late.css';

interface ModalProps {
  class: string;
  label: string;
  describedBy?: string;
  isAlert?: boolean;
  /** Without this, Escape, the back button and a tap outside do nothing. */
  onDismiss?(): void;
  children: ComponentChildren;
}

/** Open for as long as it is rendered. */
export function Modal({ class: className, label, describedBy, isAlert, onDismiss, children }: ModalProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing it, rather than only removing it, hands the focus back.
    return () => element?.close();
  }, []);

  // A browser closes any dialog on a second press of Escape or back.
  function onClose({ currentTarget }: { currentTarget: HTMLDialogElement }): void {
    if (!currentTarget.isConnected) return;
    if (onDismiss) onDismiss();
    else currentTarget.showModal();
  }

  return (
    <dialog
      ref={dialog}
      class={className}
      role={isAlert ? 'alertdialog' : undefined}
      aria-label={label}
      aria-describedby={describedBy}
      onCancel={(event) => onDismiss ?? event.preventDefault()}
      onClose={onClose}
      onClick={({ target, currentTarget }) => target === currentTarget && onDismiss?.()}
    >
      <div>{children}</div>
    </dialog>
  );
}
