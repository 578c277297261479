/** The lock screen's card for the sound that is playing. Null takes it away. */
export function showMediaCard(card: { title: string; body: string; icon: string } | null): void {
  if (!('mediaSession' in navigator)) return;
  navigator.mediaSession.metadata =
    card && new MediaMetadata({ title: card.title, artist: card.body, artwork: [{ src: card.icon }] });
}
