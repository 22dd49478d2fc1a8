import { type Browser, chromium, type Page } from "npm:playwright-core@1.66.1";
import { findProgram } from "./commands.ts";

/** The reader's choice of light or dark. */
export type ColorScheme = "light" | "dark";

/** The headless Chromium on PATH. It closes when its `await using` block ends. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findProgram("chromium", "chromium-browser", "google-chrome"),
    args: ["--disable-gpu", "--disable-quic"],
  });
}

/** Shows a document at twice the usual pixel density. Whatever it would fetch is refused. */
export async function openPage(
  browser: Browser,
  html: string,
  colorScheme: ColorScheme = "light",
): Promise<Page> {
  const viewport = { width: 1100, height: 800 };
  const page = await browser.newPage({ colorScheme, viewport, deviceScaleFactor: 2 });
  await page.route("**", (route) => route.abort());
  await page.setContent(html);
  return page;
}
