import type { Plugin } from 'vite';
import { PAGE_POLICY } from '../cli/site/headers.ts';

/** Puts the security policy in the page itself, straight after the charset and so before any script. */
export function policyInPage(): Plugin {
  const charset = /<meta charset=[^>]*>/i;
  const policy = `<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}">`;
  return {
    name: 'policy-in-page',
    apply: 'build',
    transformIndexHtml(html) {
      if (!charset.test(html)) throw new Error('index.html needs a <meta charset>, which the policy follows.');
      return html.replace(charset, (tag) => tag + policy);
    },
  };
}

/** Makes a build that differs by one line of code, for trying an upgrade. It sets `<html data-build>`. */
export function buildLabel(label: string | undefined): Plugin {
  return {
    name: 'build-label',
    transform(code, id) {
      if (!label || !id.endsWith('/src/main.tsx')) return null;
      return { code: `${code}\ndocument.documentElement.dataset.build = ${JSON.stringify(label)};`, map: null };
    },
  };
}

/**
 * Has Chromium compile the first screen's script whole, off the page's thread, in place of one function at a time on
 * it. The comment counts only at the very start, where Vite puts a line of its own after any banner.
 */
export function compileEntryEagerly(): Plugin {
  return {
    name: 'compile-entry-eagerly',
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type === 'chunk' && file.isEntry) file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
        }
      },
    },
  };
}
