import { useEffect, useLayoutEffect } from 'preact/hooks';
import { scene, type Scene } from '../state/scene.ts';

/** Draws on the map for as long as the screen is showing. */
export function useScene(make: () => Scene | null | undefined, inputs: unknown[]): void {
  useEffect(() => void (scene.value = make() ?? {}), inputs);
  useLayoutEffect(() => () => void (scene.value = {}), []);
}
