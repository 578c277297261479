/** What a page asks of the service worker. `entryUrl` is the page's first script, which names its version. */
export interface StatusRequest {
  type: 'STATUS';
  entryUrl: string;
}

export interface AppStatus {
  isStored: boolean;
  isPageCurrent: boolean;
}
