import { useEffect, useState } from 'preact/hooks';

/** True until the component has been shown for this long. */
export function usePatience(forMs: number): boolean {
  const [isPatient, setPatient] = useState(true);
  useEffect(() => {
    const timer = setTimeout(() => setPatient(false), forMs);
    return () => clearTimeout(timer);
  }, []);
  return isPatient;
}
