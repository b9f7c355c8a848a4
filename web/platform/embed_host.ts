/** The site's embed.js, for a page that frames popcast: it gives each frame the height that the frame asks for. */
addEventListener("message", ({ data, source }) => {
  const height = Number(data?.popcastHeight);
  for (const frame of document.querySelectorAll("iframe")) {
    if (frame.contentWindow === source && height > 0) frame.height = String(height);
  }
});

export {};
