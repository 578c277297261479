import { expose } from 'comlink';
import { loadSql } from './sql.ts';
import { TimetableService } from './timetable-service.ts';

/** A worker can end without any event. The page learns of it when this lock, named after the worker, comes free. */
function holdLockForLife(): Promise<void> {
  return new Promise((onHeld) => {
    if (!navigator.locks) return onHeld();
    navigator.locks.request(self.name, () => new Promise(() => onHeld())).catch(() => onHeld());
  });
}

expose(new TimetableService(Promise.all([loadSql(), holdLockForLife()]).then(([sql]) => sql)));
