import { gzipSync } from "node:zlib";
import { build, type Rolldown } from "vite";
import { singleFileConfig } from "../../vite.config.ts";
import { assetBlock, settingsBlock } from "../../web/platform/single_file_format.ts";
import type { Asset } from "./assets.ts";
import { policyTag, singleFilePolicy } from "./policy.ts";

async function bundle(): Promise<{ html: string; script: string; style: string }> {
  const { output } = (await build({ ...singleFileConfig(), configFile: false })) as Rolldown.RolldownOutput;
  const textOf = (extension: string): string => {
    const [file, ...others] = output.filter(({ fileName }) => fileName.endsWith(extension));
    if (!file || others.length > 0) throw new Error(`The single file needs exactly one ${extension} file.`);
    return file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
  };
  // Either sequence would derail the HTML parser. In a string or a pattern, \x3C means the same as "<".
  const script = textOf(".js").replace(/<(?=\/script|!--)/gi, "\\x3C");
  return { html: textOf(".html"), script, style: textOf(".css") };
}

export async function singleFile(assets: Asset[], settings: string, notices: string): Promise<string> {
  const { html, script, style } = await bundle();
  const blocks = [...assets, { name: "notices", bytes: gzipSync(notices) }].map(({ name, bytes }) =>
    assetBlock(name, bytes.toString("base64")),
  );
  const head = `${policyTag(singleFilePolicy(script, style))}\n${settingsBlock(settings)}`;
  const [top = "", bottom = ""] = html
    .replace(/\s*<script type="module".*?<\/script>|\s*<link rel="stylesheet".*?>/g, "")
    .replace("<title>", () => `${head}\n<title>`)
    .split("</body>");
  const styled = top.replace("</head>", () => `<style>${style}</style>\n</head>`);
  return `${styled}${blocks.join("\n")}\n<script type="module">${script}</script>\n</body>${bottom}`;
}
