import type { VNode } from 'preact';
import type { TimetableInfo } from '../../gtfs/types.ts';
import { version } from '../../package.json';
import { city, site } from '../state/timetable/client.ts';
import { appStorage, hurryUpdate, updateWaiting } from '../state/updates/app.ts';
import { calendarDate, joinDetails } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { Banner } from '../ui/states.tsx';
import { words } from '../words/index.ts';

const MOST_LISTED = 3;

/** A feed's address is followed only if it is a web address. */
function Credit({ name, url }: { name: string; url: string | null }): VNode {
  const isWeb = url !== null && /^https?:\/\//i.test(url);
  return (
    <li>
      {isWeb ? (
        <a href={url} target="_blank" rel="noreferrer">
          {name}
        </a>
      ) : (
        name
      )}
    </li>
  );
}

/** A national feed has hundreds, which would bury the rest of the page. */
function Agencies({ agencies }: Pick<TimetableInfo, 'agencies'>): VNode {
  const named = [...new Map(agencies.map((agency) => [agency.name, agency])).values()];
  const list = (
    <ul>
      {named.map((agency) => (
        <Credit {...agency} />
      ))}
    </ul>
  );
  if (named.length <= MOST_LISTED) return list;
  return (
    <details>
      <summary>{words.value.about.agencies(named.length)}</summary>
      {list}
    </details>
  );
}

export default function About(): VNode {
  const text = words.value.about;
  const info = city.value?.info;
  const mapHost = site.value?.mapStyleUrl && new URL(site.value.mapStyleUrl, location.href).host;
  return (
    <>
      <Header title={text.title} detail={`Time Your Trip ${version}`} />
      {updateWaiting.value && (
        <Banner text={text.updateWaiting}>
          <button class="button" onClick={hurryUpdate}>
            {text.updateNow}
          </button>
        </Banner>
      )}
      {(appStorage.value === 'unsupported' || appStorage.value === 'failed') && (
        <Banner isWarning text={text.notOffline[appStorage.value]} />
      )}
      <div class="prose">
        <p>{text.summary}</p>
        {info && (
          <>
            <h2>{text.timetable}</h2>
            <p>
              {info.isSample
                ? text.sample
                : joinDetails(
                    info.name,
                    text.dates(calendarDate(info.firstDate), calendarDate(info.lastDate)),
                    info.feedVersion,
                  )}
            </p>
            {!info.isSample && <Agencies agencies={info.agencies} />}
            {info.attributions && (
              <>
                <p>{text.attributions}</p>
                <ul>
                  {info.attributions.map((attribution) => (
                    <Credit {...attribution} />
                  ))}
                </ul>
              </>
            )}
            {info.notice && <p lang="en">{info.notice}</p>}
          </>
        )}
        <h2>{text.privacy}</h2>
        <p>{text.staysOnPhone}</p>
        {site.value?.liveUrl && <p>{text.relaySees}</p>}
        {mapHost && <p>{text.mapHostSees(mapHost)}</p>}
        <h2>{text.credits}</h2>
        <ul>
          <Credit name={text.mapData} url="https://www.openstreetmap.org/copyright" />
          {site.value?.basemap && <Credit name="Protomaps" url="https://protomaps.com" />}
          <Credit name="MapLibre GL JS" url="https://maplibre.org" />
          <Credit name="Lucide" url="https://lucide.dev" />
        </ul>
        <p>{text.licence}</p>
      </div>
    </>
  );
}
