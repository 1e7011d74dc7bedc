/** Markup that is safe to put in a page. Only `html` makes it, so a plain string is always text. */
class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type { Html };

/** `false`, `null` and `undefined` leave nothing, so that a part can follow a condition. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

const SPECIAL = /[&<>"']/g;

function markupOf(content: Content): string {
  if (typeof content === 'string') return content.replace(SPECIAL, (c) => `&#${c.charCodeAt(0)};`);
  if (typeof content === 'number') return String(content);
  if (content instanceof Html) return content.markup;
  return content ? content.map(markupOf).join('') : '';
}

/** A template whose values are escaped, for an element's content or a quoted attribute. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.reduce((markup, part, i) => markup + markupOf(values[i - 1]) + part));
}
