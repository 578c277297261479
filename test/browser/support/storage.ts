import { expect, type Page } from '@playwright/test';

export const readyOffline = (page: Page) => page.getByText('Ready offline');

/** The app looks for a new timetable and a new version whenever the network returns. */
export const networkReturns = (page: Page) => page.evaluate(() => void dispatchEvent(new Event('online')));

export async function openStored(page: Page, url: string) {
  await page.goto(url);
  await expect(readyOffline(page)).toBeVisible();
}

/** Gives the keys of the stored timetable files, after spoiling each one if asked. */
export function timetableFiles(page: Page, fault?: 'flip-a-bit' | 'evict') {
  return page.evaluate(async (fault) => {
    const result = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('time-your-trip'));
    const store = database.transaction('records', 'readwrite').objectStore('records');
    const keys = (await result(store.getAllKeys())).map(String).filter((key) => key.startsWith('timetable-file:'));
    for (const key of keys) {
      if (fault === 'evict') await result(store.delete(key));
      if (fault !== 'flip-a-bit') continue;
      const bytes: Uint8Array = await result(store.get(key));
      bytes[bytes.length >> 1] ^= 1;
      await result(store.put(bytes, key));
    }
    await new Promise((resolve) => (store.transaction.oncomplete = resolve));
    database.close();
    return keys;
  }, fault);
}

/** A town of one route, whose first stop's name tells one edition from another. */
export function townFeed({ agency = 'Harbour Transit', firstStop = 'Alder St', from = '20260101' } = {}) {
  return {
    'agency.txt': `agency_name,agency_url,agency_timezone\n${agency},https://example.org,America/Vancouver`,
    'stops.txt': `stop_id,stop_name,stop_lat,stop_lon\na,${firstStop},48.42,-123.36\nb,Birch St,48.43,-123.36\nc,Cedar St,48.48,-123.36`,
    'routes.txt': 'route_id,route_short_name,route_type\n7,7,3',
    'calendar.txt': `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nall,1,1,1,1,1,1,1,${from},20261231`,
    'trips.txt': 'route_id,service_id,trip_id\n7,all,t',
    'stop_times.txt':
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence\nt,8:15:00,8:15:00,a,1\nt,8:20:00,8:20:00,b,2\nt,8:40:00,8:40:00,c,3',
  };
}
