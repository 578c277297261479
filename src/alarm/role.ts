import type { RideCommand } from '../shared/ride-protocol.ts';

/** The part that this tab plays in a ride: its owner, a mirror of another tab's, or the demo. */
export interface Role {
  kind: 'owner' | 'mirror' | 'demo';
  command(command: RideCommand): void;
  record(): Promise<string | null>;
  /** Lets go of everything but the sound, without ending the ride. */
  leave(): void;
}

let role: Role | null = null;

export function currentRole(): Role | null {
  return role;
}

export function leaveRole(): void {
  const leaving = role;
  role = null;
  leaving?.leave();
}

export function takeRole<Taken extends Role>(start: () => Taken): Taken {
  leaveRole();
  return (role = start());
}
