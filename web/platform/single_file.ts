import { fetchFile } from "./assets.ts";
import { settings } from "./settings.ts";
import { assetBlock, settingsBlock, settingsBlockPattern } from "./single_file_format.ts";

function dataAddress(bytes: Uint8Array<ArrayBuffer>, type = ""): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes], { type }));
  });
}

async function embeddedLogo(logo: string | null): Promise<string | null> {
  if (logo === null || logo.startsWith("data:")) return logo;
  // Browsers work out the type of any image from its bytes, except SVG.
  const type = /\.svg$/i.test(logo) ? "image/svg+xml" : "image/png";
  return fetchFile(logo).then(
    (bytes) => dataAddress(bytes, type),
    () => null,
  );
}

async function dataBlock(file: string): Promise<string> {
  const address = await dataAddress(await fetchFile(file));
  return assetBlock(file, address.slice(address.indexOf(",") + 1));
}

/** The single file with this site's settings, logo and own data sets in it, which the build cannot know. */
export async function offlineCopy(): Promise<Blob> {
  const html = new TextDecoder().decode(await fetchFile("popcast.html"));
  const own = {
    version: 1,
    ...settings,
    logo: await embeddedLogo(settings.logo),
    states: settings.states.map(({ id, name, file }) => (file ? { name, file } : id)),
  };
  const data = await Promise.all(settings.states.flatMap(({ file }) => (file ? [dataBlock(file)] : [])));
  const blocks = [settingsBlock(JSON.stringify(own, null, 2)), ...data].join("\n");
  return new Blob([html.replace(settingsBlockPattern, () => blocks)], { type: "text/html" });
}
