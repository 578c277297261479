export const FEED_HELP =
  'a GTFS zip, folder or URL, a compiled timetable, "sample", a preset such as "translink", or an id from "cities"';

/** The end of a command's --help: `command.addHelpText('after', examples('search sample broadway'))`. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  time-your-trip ${command}`).join('\n')}`;
}
