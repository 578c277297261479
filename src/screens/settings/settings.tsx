import type { VNode } from 'preact';
import { Download } from 'lucide-preact';
import { settings, updateSettings } from '../../settings.ts';
import { forgetJourneys } from '../../state/saved/usual.ts';
import { showToast } from '../../state/toast.ts';
import { site } from '../../state/timetable/client.ts';
import { Select, Switch } from '../../ui/fields.tsx';
import { Header } from '../../ui/header.tsx';
import { words } from '../../words/index.ts';
import { KeepMusicSwitch, LeadSelect, TestAlarmButton } from './alarm-controls.tsx';
import { basemapState, cancelBasemap, removeBasemap, saveBasemap } from '../../state/basemap.ts';
import { fileSize } from '../../words/format.ts';
import { Banner, Progress } from '../../ui/states.tsx';

function SavedMap(): VNode | null {
  const { map: text, common, failures } = words.value;
  const state = basemapState.value;
  if (state.kind === 'none') return null;
  if (state.kind === 'saving') {
    return (
      <Progress label={text.saving} share={state.share}>
        <button class="button" onClick={cancelBasemap}>
          {common.cancel}
        </button>
      </Progress>
    );
  }
  const offeredBytes = state.kind === 'saved' ? state.newerBytes : state.sizeBytes;
  return (
    <>
      {state.kind === 'failed' && <Banner isWarning text={`${text.saveFailed} ${failures[state.reason]}`} />}
      {state.kind === 'saved' && (
        <div class="row field">
          <p role="status">{text.saved(fileSize(state.sizeBytes))}</p>
          <button class="button" onClick={() => void removeBasemap()}>
            {text.remove}
          </button>
        </div>
      )}
      {offeredBytes !== null && (
        <button class="row action" onClick={() => void saveBasemap()}>
          <Download />
          <span class="grow">
            <span class="name">{state.kind === 'saved' ? text.update : text.save}</span>{' '}
            <span class="detail">{text.saveHint(fileSize(offeredBytes))}</span>
          </span>
        </button>
      )}
    </>
  );
}

function UsualJourneys(): VNode {
  const { settings: text, favourites } = words.value;
  const forget = (): Promise<void> =>
    forgetJourneys().then(
      () => showToast(text.usualForgotten),
      () => showToast(favourites.saveFailed),
    );
  return (
    <>
      <h2>{text.usual}</h2>
      <p class="footnote">{text.usualHint}</p>
      <div class="chips">
        <button class="button" onClick={() => void forget()}>
          {text.forgetUsual}
        </button>
      </div>
    </>
  );
}

/** Each language is named in itself, so that a rider can find their way back. */
const LANGUAGE_NAMES = { en: 'English', fr: 'Français' };

export default function SettingsScreen(): VNode {
  const text = words.value.settings;
  const chosen = settings.value;
  const switchFor = (name: 'vibrateOnly' | 'speakStop' | 'liveData' | 'hostedMap', hint: string): VNode => (
    <Switch label={text[name]} hint={hint} isOn={chosen[name]} onChange={(isOn) => updateSettings({ [name]: isOn })} />
  );
  const hasRelay = Boolean(site.value?.liveUrl);
  const mapHost = site.value?.mapStyleUrl && new URL(site.value.mapStyleUrl, location.href).host;

  return (
    <>
      <Header title={text.title} />
      <h2>{text.alarm}</h2>
      <LeadSelect label={text.lead} lead={chosen.lead} onChange={(lead) => updateSettings({ lead })} />
      <Select label={text.tone} value={chosen.tone} names={text.tones} onChange={(tone) => updateSettings({ tone })} />
      {switchFor('vibrateOnly', text.vibrateOnlyHint)}
      {switchFor('speakStop', text.speakStopHint)}
      <KeepMusicSwitch />
      <div class="chips">
        <TestAlarmButton />
      </div>

      {(hasRelay || mapHost || basemapState.value.kind !== 'none') && <h2>{text.network}</h2>}
      {hasRelay && switchFor('liveData', text.liveDataHint)}
      {mapHost && switchFor('hostedMap', text.hostedMapHint(mapHost))}
      <SavedMap />

      <h2>{text.display}</h2>
      <Select
        label={text.theme}
        value={chosen.theme}
        names={{ auto: text.auto, ...text.themes }}
        onChange={(theme) => updateSettings({ theme })}
      />
      <Select
        label={text.language}
        value={chosen.language}
        names={{ auto: text.auto, ...LANGUAGE_NAMES }}
        onChange={(language) => updateSettings({ language })}
      />
      <Select
        label={text.units}
        value={chosen.units}
        names={{ auto: text.auto, ...text.unitNames }}
        onChange={(units) => updateSettings({ units })}
      />
      <UsualJourneys />
    </>
  );
}
