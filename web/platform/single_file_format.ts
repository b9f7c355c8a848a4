/** How the single file holds its settings and assets: in data blocks, which a browser never runs. */

export const embeddedId = (name: string): string => `asset:${encodeURIComponent(name)}`;

export const assetBlock = (name: string, base64: string): string =>
  `<script type="application/octet-stream" id="${embeddedId(name)}">${base64}</script>`;

export const settingsBlock = (json: string): string =>
  `<script type="application/json" id="settings">\n${json.replaceAll("<", "\\u003c")}</script>`;

export const settingsBlockPattern = /<script type="application\/json" id="settings">[^<]*<\/script>/;
