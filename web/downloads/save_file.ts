export function fileName(title: string, extension: string): string {
  const words = title
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return `${words?.join("-").slice(0, 80) ?? "popcast"}.${extension}`;
}

export function saveFile(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  // Safari reads the blob only after its "allow downloads?" question is answered.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
