export function speak(text: string, language: string): void {
  if (!('speechSynthesis' in globalThis)) return;
  const utterance = new SpeechSynthesisUtterance(text);
  utterance.lang = language;
  // A remote voice would send the rider's stop to its vendor, and needs a signal.
  const voices = speechSynthesis.getVoices();
  const localVoices = voices.filter((voice) => voice.localService);
  if (voices.length > 0 && localVoices.length === 0) return;
  utterance.voice = localVoices.find((voice) => voice.lang.startsWith(language)) ?? localVoices[0] ?? null;
  speechSynthesis.cancel();
  speechSynthesis.speak(utterance);
}

export function stopSpeaking(): void {
  globalThis.speechSynthesis?.cancel();
}
