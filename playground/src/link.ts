// Links that carry an outline: `#text=…`, and then `&as=…` if it is a version of one of the site's files.

export interface Shared {
  text: string;
  versionOf?: string;
}

export function linkTo({ text, versionOf }: Shared): string {
  const address = new URL(location.href);
  address.hash = `text=${encodeURIComponent(text)}${versionOf ? `&as=${encodeURIComponent(versionOf)}` : ""}`;
  return address.href;
}

/** Throws a URIError if the link was cut short or badly encoded. */
export function sharedIn(hash: string): Shared | undefined {
  const [, text, versionOf] = /^#text=(.*?)(?:&as=(%2F[^&]*))?$/s.exec(hash) ?? [];
  if (text === undefined) return undefined;
  return { text: decodeURIComponent(text), versionOf: versionOf && decodeURIComponent(versionOf) };
}
