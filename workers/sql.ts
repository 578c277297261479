import initSqlJs, { type SqlJsStatic } from 'sql.js';
import wasmUrl from 'sql.js/dist/sql-wasm-browser.wasm?url';

export function loadSql(): Promise<SqlJsStatic> {
  return initSqlJs({ locateFile: () => wasmUrl });
}
